"""machine.Pin and machine.Signal."""
import _events
import _host
from _requests import DRIVE, GLANCE, READ

_LOW, _HIGH, _INPUT, _PULLED_UP = range(4)
_KEEP = -1
_ON_BOARD_LED = 25
_INTERRUPT_CHECK_US = 1000


def _number_of(name: object) -> int:
    if isinstance(name, Pin):
        return name.number
    if isinstance(name, str):
        digits = name.lstrip("GPIOD")
        name = _ON_BOARD_LED if name == "LED" else int(digits) if digits.isdigit() else -1
    if not isinstance(name, int) or not 0 <= name < 128:
        raise ValueError("invalid pin")
    return name


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    PULL_UP, PULL_DOWN, PULL_HOLD = 1, 2, 4
    IRQ_FALLING, IRQ_RISING = 4, 8
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)
    _all: dict = {}

    def __new__(cls, id: object, *args: object, **kwargs: object) -> "Pin":
        # There is one object for each pin, so that its state is kept once.
        number = _number_of(id)
        pin = Pin._all.get(number)
        if type(pin) is not cls:
            pin = Pin._all[number] = object.__new__(cls)
            pin.number, pin._mode, pin._pull, pin._latch = number, Pin.IN, None, 0
            pin._low = pin._high = _INPUT
        return pin

    def __init__(self, id: object, *args: object, **kwargs: object) -> None:
        if args or kwargs:
            self.init(*args, **kwargs)

    def __repr__(self) -> str:
        return "Pin(%d)" % self.number

    def init(
        self, mode: int | None = _KEEP, pull: int | None = _KEEP, *, value: object = None, **_: object
    ) -> None:
        if value is not None:
            self._latch = value
        if pull != _KEEP:
            self._pull = pull
        if mode is not None and mode != _KEEP:
            self._mode = mode
        released = _PULLED_UP if self._pull == Pin.PULL_UP else _INPUT
        self._low = released if self._mode == Pin.IN else _LOW
        self._high = _HIGH if self._mode == Pin.OUT else released
        _host(DRIVE, self.number, self._high if self._latch else self._low)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return _host(READ, self.number, 0)
        self._latch = level
        _host(DRIVE, self.number, self._high if level else self._low)

    __call__ = value

    def on(self) -> None:
        self._latch = 1
        _host(DRIVE, self.number, self._high)

    def off(self) -> None:
        self._latch = 0
        _host(DRIVE, self.number, self._low)

    high = on
    low = off

    def toggle(self) -> None:
        self.value(not self._latch)

    def mode(self, mode: int | None = None) -> int | None:
        return self._mode if mode is None else self.init(mode)

    def pull(self, pull: int | None = _KEEP) -> int | None:
        return self._pull if pull == _KEEP else self.init(pull=pull)

    def irq(self, handler: object = None, trigger: int = 12, **_: object) -> None:
        seen = _host(GLANCE, self.number, 0)

        def check(pin: Pin) -> None:
            nonlocal seen
            before, seen = seen, _host(GLANCE, pin.number, 0)
            if seen != before and trigger & (Pin.IRQ_RISING if seen else Pin.IRQ_FALLING):
                handler(pin)

        if handler is None:
            _events.stop(self)
        else:
            _events.start(self, _INTERRUPT_CHECK_US, True, check)


class Signal:
    def __init__(self, pin: object, *args: object, invert: bool = False, **kwargs: object) -> None:
        self._pin = Pin(pin, *args, **kwargs)
        self._invert = bool(invert)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return self._pin.value() ^ self._invert
        self._pin.value(bool(level) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)
