"""Simulated time, which starts at 0."""
from utime import gmtime as _gmtime
from utime import mktime  # noqa: F401

import _host
from _requests import MICROS, SLEEP, SLEEP_UNTIL

_TICKS_MASK = (1 << 30) - 1
_TICKS_HALF = 1 << 29
# The date at power-on, in seconds since 1970. machine.RTC sets it.
_epoch = 0


def sleep_us(us: float) -> None:
    end = _host(SLEEP, us if us < _TICKS_HALF else float(us), 0)
    while end:
        end = _host(SLEEP_UNTIL, end, 0)


def sleep_ms(ms: float) -> None:
    sleep_us(ms * 1000)


def sleep(seconds: float) -> None:
    sleep_us(seconds * 1000000)


def _micros() -> int:
    return int(_host(MICROS, 0, 0))


def ticks_us() -> int:
    return _micros() & _TICKS_MASK


def ticks_ms() -> int:
    return _micros() // 1000 & _TICKS_MASK


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) & _TICKS_MASK


def ticks_diff(later: int, earlier: int) -> int:
    return ((later - earlier + _TICKS_HALF) & _TICKS_MASK) - _TICKS_HALF


def time() -> int:
    return _epoch + _micros() // 1000000


def time_ns() -> int:
    return (_epoch * 1000000 + _micros()) * 1000


def gmtime(seconds: int | None = None) -> tuple:
    return _gmtime(time() if seconds is None else seconds)[:8]


localtime = gmtime
