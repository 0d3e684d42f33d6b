"""Calls timers' and interrupts' handlers when they are due, between the program's own bytecodes."""
import micropython

import _boot
import _host
from _requests import ALARM, MICROS

_NEVER = 1e15
# From a timer or a pin to [when its action is due, its period or 0, the action]. Times are in microseconds.
_pending: dict = {}


def _set_alarm() -> None:
    _host(ALARM, float(min([event[0] for event in _pending.values()] + [_NEVER])), 0)


def start(owner: object, microseconds: float, repeats: bool, action: object) -> None:
    microseconds = max(microseconds, 1)
    _pending[owner] = [_host(MICROS, 0, 0) + microseconds, microseconds if repeats else 0, action]
    _set_alarm()


def stop(owner: object) -> None:
    _pending.pop(owner, None)
    _set_alarm()


def _serve(_: None) -> None:
    for owner, event in list(_pending.items()):
        due, period, action = event
        now = _host(MICROS, 0, 0)
        if due > now or _pending.get(owner) is not event:
            continue
        if period:
            event[0] = max(due + period, now)
        else:
            del _pending[owner]
        try:
            action(owner)
        except Exception as error:
            _boot.fail(error)
    _set_alarm()


def ring() -> None:
    """Called from outside when the alarm is due."""
    micropython.schedule(_serve, None)
