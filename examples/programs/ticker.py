# Scrolling text, from a timer
# Chips: TM1640
from machine import Pin, Timer

sclk = Pin(4, Pin.OUT, value=1)
din = Pin(5, Pin.OUT, value=1)
ram = [0x76, 0x79, 0x38, 0x38, 0x3F] + [0] * 11


def frame(*values: int) -> None:
    din(0)  # START
    for value in values:
        for n in range(8):
            sclk(0)
            din(value >> n & 1)
            sclk(1)
    sclk(0)
    din(0)
    sclk(1)
    din(1)  # STOP


def scroll(_: Timer | None = None) -> None:
    frame(0x40)
    frame(0xC0, *ram)
    frame(0x8F)
    ram.insert(0, ram.pop())


scroll()
Timer(-1, period=300, callback=scroll)
