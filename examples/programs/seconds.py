# Count seconds, and print the keys
# Chips: TM1628 TM1668 PT6964 FD628 AiP1628 TTR38OA1F
from machine import Pin
from time import sleep_ms, time

stb = Pin(13, Pin.OUT, value=1)
clk = Pin(14, Pin.OUT, value=1)
dio = Pin(15, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1)
DIGITS = b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f"


def exchange(value: int) -> int:
    """Sends a byte. Where its bits are 1, the chip can answer."""
    answer = 0
    for n in range(8):
        clk(0)
        dio(value >> n & 1)
        clk(1)
        answer |= dio() << n
    return answer


def frame(*values: int) -> list:
    stb(0)
    answers = [exchange(value) for value in values]
    stb(1)
    return answers


frame(0x03)  # The display mode with the most digits.
keys_before = 0
while True:
    ram = bytearray(14)
    for n, digit in enumerate("%03d" % (time() % 1000)):
        ram[2 * n] = DIGITS[int(digit)]  # Each digit has two addresses.
    frame(0x40)
    frame(0xC0, *ram)
    frame(0x8F)
    keys = frame(0x42, 0xFF)[1]
    if keys != keys_before:
        print(bin(keys))
    keys_before = keys
    sleep_ms(50)
