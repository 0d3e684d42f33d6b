"""machine.I2C and machine.SPI, with their Soft twins."""
import errno
import sys

import _host
from _pins import Pin
from _requests import I2C_READ, I2C_START, I2C_STOP, I2C_USE, I2C_WRITE, SPI_TRANSFER, SPI_USE

# SCL and SDA, then SCK, MOSI and MISO, where a program names none.
_I2C_PINS, _SPI_PINS = {
    "rp2": ((5, 4), (18, 19, 16)),
    "esp32": ((18, 19), (14, 13, 12)),
    "esp8266": ((5, 4), (14, 13, 12)),
}[sys.platform]


class SoftI2C:
    def __init__(self, scl: Pin, sda: Pin, freq: int = 400000, timeout: int = 50000) -> None:
        self.init(scl, sda, freq)

    def init(self, scl: Pin, sda: Pin, freq: int = 400000) -> None:
        scl, sda = (Pin(pin, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1) for pin in (scl, sda))
        self._pins = scl.number | sda.number << 8
        self._hertz = freq

    def deinit(self) -> None:
        self.stop()

    def _ask(self, request: int, value: int = 0) -> int:
        _host(I2C_USE, self._pins, self._hertz)
        answer = _host(request, value, 0)
        if answer < 0:
            raise OSError(errno.ETIMEDOUT)
        return answer

    def start(self) -> None:
        self._ask(I2C_START)

    def stop(self) -> None:
        self._ask(I2C_STOP)

    def write(self, buf: bytes) -> int:
        acks = 0
        for byte in _bytes_of(buf):
            if not self._ask(I2C_WRITE, byte):
                break
            acks += 1
        return acks

    def readinto(self, buf: bytearray, nack: bool = True) -> None:
        for index in range(len(buf)):
            buf[index] = self._ask(I2C_READ, int(not nack or index + 1 < len(buf)))

    def _address(self, addr: int, reading: int) -> None:
        self.start()
        if not self._ask(I2C_WRITE, addr << 1 | reading):
            self.stop()
            raise OSError(errno.ENODEV)

    def writevto(self, addr: int, vector: list, stop: bool = True) -> int:
        self._address(addr, 0)
        acks = self.write(b"".join(bytes(_bytes_of(buf)) for buf in vector))
        if stop:
            self.stop()
        return acks

    def writeto(self, addr: int, buf: bytes, stop: bool = True) -> int:
        return self.writevto(addr, (buf,), stop)

    def readfrom_into(self, addr: int, buf: bytearray, stop: bool = True) -> None:
        self._address(addr, 1)
        self.readinto(buf)
        if stop:
            self.stop()

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        buf = bytearray(nbytes)
        self.readfrom_into(addr, buf, stop)
        return bytes(buf)

    def writeto_mem(self, addr: int, memaddr: int, buf: bytes, *, addrsize: int = 8) -> None:
        self.writevto(addr, (memaddr.to_bytes(addrsize // 8, "big"), buf))

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: bytearray, *, addrsize: int = 8) -> None:
        self.writeto(addr, memaddr.to_bytes(addrsize // 8, "big"), False)
        self.readfrom_into(addr, buf)

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        buf = bytearray(nbytes)
        self.readfrom_mem_into(addr, memaddr, buf, addrsize=addrsize)
        return bytes(buf)

    def scan(self) -> list:
        found = []
        for addr in range(0x08, 0x78):
            self.start()
            if self._ask(I2C_WRITE, addr << 1):
                found.append(addr)
            self.stop()
        return found


class I2C(SoftI2C):
    def __init__(
        self, id: object = 0, scl: Pin | None = None, sda: Pin | None = None, freq: int = 400000, **_: object
    ) -> None:
        if isinstance(id, Pin):
            # Before version 1.13 the pins could come first.
            scl, sda = id, scl
        self.init(_I2C_PINS[0] if scl is None else scl, _I2C_PINS[1] if sda is None else sda, freq)


def _bytes_of(buf: object) -> memoryview:
    # This refuses a list or a number with a TypeError, as a board does.
    return memoryview(bytes(memoryview(buf)))


class SoftSPI:
    MSB, LSB = 0, 1
    MASTER = CONTROLLER = 0

    def __init__(self, baudrate: int = 500000, **settings: object) -> None:
        self._settings = {"polarity": 0, "phase": 0, "firstbit": 0, "sck": None, "mosi": None, "miso": None}
        self.init(baudrate, **settings)

    def init(self, baudrate: int | None = None, **settings: object) -> None:
        given = self._settings
        given.update(settings)
        if given["sck"] is None or given["mosi"] is None:
            raise ValueError("must specify all of sck/mosi/miso")
        if given.get("bits", 8) != 8:
            raise ValueError("bits must be 8")
        self._hertz = baudrate or self._hertz
        sck = Pin(given["sck"], Pin.OUT, value=given["polarity"])
        has_miso = given["miso"] is not None
        miso = Pin(given["miso"], Pin.IN).number if has_miso else 0
        mosi = Pin(given["mosi"], Pin.OUT)
        flags = given["polarity"] | given["phase"] << 1 | given["firstbit"] << 2 | has_miso << 3
        self._packed = sck.number | mosi.number << 8 | miso << 16 | flags << 24

    def deinit(self) -> None:
        for name in ("sck", "mosi"):
            Pin(self._settings[name], Pin.IN)

    def write_readinto(self, write_buf: bytes, read_buf: bytearray) -> None:
        if len(write_buf) != len(read_buf):
            raise ValueError("buffers must be the same length")
        for index, byte in enumerate(_bytes_of(write_buf)):
            _host(SPI_USE, self._packed, self._hertz)
            read_buf[index] = _host(SPI_TRANSFER, byte, 0)

    def write(self, buf: bytes) -> None:
        sent = _bytes_of(buf)
        self.write_readinto(sent, bytearray(len(sent)))

    def readinto(self, buf: bytearray, write: int = 0) -> None:
        self.write_readinto(bytes([write]) * len(buf), buf)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        buf = bytearray(nbytes)
        self.readinto(buf, write)
        return bytes(buf)


class SPI(SoftSPI):
    def __init__(self, id: int = 0, baudrate: int = 1000000, **settings: object) -> None:
        for name, pin in zip(("sck", "mosi", "miso"), _SPI_PINS):
            if name == "miso" and "sck" in settings or settings.get(name) is not None:
                continue
            settings[name] = pin
        super().__init__(baudrate, **settings)
