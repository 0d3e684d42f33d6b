# A stopwatch
# Chips: TM1637
from machine import Pin
from time import sleep_ms, sleep_us, ticks_ms

clk = Pin(4, Pin.OPEN_DRAIN, value=1)
dio = Pin(5, Pin.OPEN_DRAIN, value=1)
DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"
COLON = 0x80


def put(pin: Pin, level: int) -> None:
    pin(level)
    sleep_us(100)  # This suits modules with 10 nF on each line.


def clock_bit(level: int) -> int:
    put(clk, 0)
    put(dio, level)
    put(clk, 1)
    return dio()


def frame(*values: int) -> None:
    put(dio, 0)  # START
    for value in values:
        for n in range(8):
            clock_bit(value >> n & 1)
        if clock_bit(1):
            print("No ACK")
    clock_bit(0)
    put(dio, 1)  # STOP


while True:
    minutes, seconds = divmod(ticks_ms() // 1000, 60)
    ram = [DIGITS[int(digit)] for digit in "%02d%02d" % (minutes % 100, seconds)]
    if ticks_ms() % 1000 < 500:
        ram[1] |= COLON
    frame(0x40)
    frame(0xC0, *ram)
    frame(0x8F)
    sleep_ms(500 - ticks_ms() % 500)
