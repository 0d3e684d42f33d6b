"""The board's hardware, as far as a display's program needs it."""
import sys
import time

import _events
from _buses import I2C, SPI, SoftI2C, SoftSPI  # noqa: F401
from _pins import Pin, Signal  # noqa: F401

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = range(1, 6)
_HERTZ = {"rp2": 125000000, "esp32": 160000000, "esp8266": 80000000}[sys.platform]


class Timer:
    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **settings: object) -> None:
        if settings:
            self.init(**settings)

    def init(
        self, *, mode: int = 1, freq: float = -1, period: int = 1000, callback: object = None, **_: object
    ) -> None:
        microseconds = 1000000 / freq if freq > 0 else period * 1000
        if callback is None:
            self.deinit()
        else:
            _events.start(self, microseconds, mode == Timer.PERIODIC, callback)

    def deinit(self) -> None:
        _events.stop(self)


class RTC:
    def datetime(self, when: tuple | None = None) -> tuple | None:
        if when is None:
            year, month, day, hour, minute, second, weekday, _ = time.gmtime()
            return (year, month, day, weekday, hour, minute, second, 0)
        time._epoch += time.mktime(tuple(when[:3]) + tuple(when[4:7]) + (0, 0)) - time.time()


class ADC:
    """Nothing analog is simulated: it reads half of its scale."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB, CORE_TEMP = range(5)

    def __init__(self, source: object, **_: object) -> None:
        self._attenuation = ADC.ATTN_0DB

    def atten(self, attenuation: int) -> None:
        self._attenuation = attenuation

    def read(self) -> int:
        return 512 if sys.platform == "esp8266" else 2048

    def read_u16(self) -> int:
        return 32768


class PWM:
    """It keeps its settings, and makes no edges."""

    def __init__(self, pin: Pin, **settings: int) -> None:
        self._settings = settings

    def init(self, **settings: int) -> None:
        self._settings.update(settings)

    def deinit(self) -> None:
        self._settings.clear()

    def __getattr__(self, name: str) -> object:
        if name not in ("freq", "duty", "duty_u16", "duty_ns"):
            raise AttributeError(name)
        return lambda value=None: self._settings.get(name, 0) if value is None else self.init(**{name: value})


def freq(hertz: int | None = None) -> int | None:
    return _HERTZ if hertz is None else None


def idle() -> None:
    time.sleep_ms(1)


def lightsleep(ms: int = 1) -> None:
    time.sleep_ms(ms)


def reset() -> None:
    sys.exit()


soft_reset = reset


def reset_cause() -> int:
    return PWRON_RESET


def unique_id() -> bytes:
    return b"segscope"


def disable_irq() -> int:
    return 0


def enable_irq(state: int = 0) -> None:
    """Handlers are never held back."""
