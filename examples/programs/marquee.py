# Scrolling text on four dot matrices
# Chips: MAX7219 MAX7221
# Set-up: board fc-16, chain 4
import framebuf
import time
from machine import SPI, Pin

CHIPS = 4
TEXT = "Hello from a chain"

spi = SPI(0, baudrate=1_000_000, sck=Pin(2), mosi=Pin(3))
load = Pin(5, Pin.OUT, value=1)
rows = bytearray(8 * CHIPS)
screen = framebuf.FrameBuffer(rows, 8 * CHIPS, 8, framebuf.MONO_HLSB)


def write(register: int, values: bytes) -> None:
    """A value for each chip. The first goes farthest, to the chip on the left."""
    load(0)
    for value in values:
        spi.write(bytes([register, value]))
    load(1)


def show(x: int) -> None:
    screen.fill(0)
    screen.text(TEXT, x, 0)
    for row in range(8):
        write(1 + row, rows[row * CHIPS:(row + 1) * CHIPS])


show(0)
# No test, no decoding, eight rows, a low intensity, and out of shutdown.
for register, value in (0x0F, 0), (0x09, 0), (0x0B, 7), (0x0A, 4), (0x0C, 1):
    write(register, bytes([value] * CHIPS))
time.sleep(1)

x = 0
while True:
    x = x - 1 if x > -8 * len(TEXT) else 8 * CHIPS
    show(x)
    time.sleep_ms(60)
