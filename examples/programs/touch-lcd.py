# Show the pads that are touched
# Chips: TM1748
from machine import I2C, Pin
from time import sleep_ms

ADDRESS = 0xA0 >> 1
DISPLAY_RAM, DISPLAY_CONTROL, PADS = 0xC0, 0xBF, 0xF0
DIGITS, DASH = b"\x06\x5b\x4f\x66\x6d\x7d\x07\x7f", 0x40

i2c = I2C(0, scl=Pin(5), sda=Pin(4), freq=50000)


def write_registers(first: int, values: list) -> None:
    i2c.writeto_mem(ADDRESS, first, bytes(values))
    sleep_ms(20)  # The chip needs a pause after each transfer.


def show(pads: int) -> None:
    write_registers(DISPLAY_RAM, [DIGITS[n] if pads >> n & 1 else DASH for n in range(8)] + [0, 0])


show(0)
write_registers(DISPLAY_CONTROL, [0x97])
while True:
    pads = i2c.readfrom_mem(ADDRESS, PADS, 1)[0]
    sleep_ms(20)
    show(pads)
