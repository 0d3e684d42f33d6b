# Key codes, on I2C
# Chips: TM1650 FD650 AiP650
from machine import Pin, SoftI2C
from time import sleep_ms

# The chip is no true I²C device: each of its commands goes where an address would.
CONTROL, FIRST_DIGIT = 0x48 >> 1, 0x68 >> 1
HEX_DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x77\x7c\x39\x5e\x79\x71"
DASH = KEY_DOWN = 0x40

i2c = SoftI2C(scl=Pin(5), sda=Pin(4), freq=100000)


def send(address: int, value: int) -> None:
    i2c.writeto(address, bytes([value]))


for n in range(4):
    send(FIRST_DIGIT + n, DASH)
send(CONTROL, 0x01)  # Display on, at full brightness.
while True:
    code = i2c.readfrom(CONTROL, 1)[0]
    if code & KEY_DOWN:
        send(FIRST_DIGIT + 1, HEX_DIGITS[code >> 4])
        send(FIRST_DIGIT + 2, HEX_DIGITS[code & 15])
    sleep_ms(50)
