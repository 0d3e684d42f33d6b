# LED&KEY: count key presses
# Chips: TM1638 TT1638X
from machine import Pin
from time import sleep_ms

stb = Pin(13, Pin.OUT, value=1)
clk = Pin(14, Pin.OUT, value=1)
dio = Pin(15, Pin.OUT, value=1)
DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"


def write(value: int) -> None:
    for n in range(8):
        clk(0)
        dio(value >> n & 1)
        clk(1)


def frame(*values: int) -> None:
    stb(0)
    for value in values:
        write(value)
    stb(1)


def show(number: int, leds: int) -> None:
    """A number on the digits, and a bit for each LED."""
    ram = []
    for n, letter in enumerate("%8d" % number):
        ram += [DIGITS[int(letter)] if letter.isdigit() else 0, leds >> n & 1]
    frame(0x40)
    frame(0xC0, *ram)


def read_keys() -> int:
    """A bit for each key, with S1 lowest."""
    stb(0)
    write(0x42)
    dio.init(Pin.IN, Pin.PULL_UP)
    keys = 0
    for n in range(32):
        clk(0)
        clk(1)
        if dio() and n % 4 == 0:
            keys |= 1 << (n // 8 + n % 8)
    stb(1)
    dio.init(Pin.OUT)
    return keys


presses = keys_before = 0
show(presses, 0)
frame(0x8F)  # Display on, at full brightness.
print("Press a key.")
while True:
    keys = read_keys()
    if keys & ~keys_before:
        presses += 1
        print("Presses:", presses)
    if keys != keys_before:
        show(presses, keys)
    keys_before = keys
    sleep_ms(20)
