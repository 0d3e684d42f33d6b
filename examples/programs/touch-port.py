# Show the pads that are touched
# Chips: TM1649
from machine import Pin
from time import sleep_ms, sleep_us

stb, clk, dio = (Pin(number, Pin.OUT, value=1) for number in (13, 14, 15))
touch_clock = Pin(4, Pin.OUT, value=1)  # To BIN2.
touch_data = Pin(5, Pin.IN)  # To BIN3.
DIGITS, DASH = b"\x06\x5b\x4f\x66\x6d\x7d\x07\x7f", 0x40


def frame(data: bytes) -> None:
    stb(0)
    for n in range(8 * len(data)):
        clk(0)
        dio(data[n // 8] >> n % 8 & 1)
        clk(1)
    stb(1)


def touch_bit() -> int:
    """The touch port has a slow clock of its own."""
    touch_clock(0)
    sleep_us(25)
    touch_clock(1)
    level = touch_data()
    sleep_us(25)
    return level


while True:
    untouched = [touch_bit() for _ in range(16)]
    ram = bytearray(16)
    for n in range(8):
        ram[2 * n] = DASH if untouched[n] else DIGITS[n]
    frame(b"\x40")
    frame(b"\xc0" + ram)
    frame(b"\x8f")
    sleep_ms(50)
