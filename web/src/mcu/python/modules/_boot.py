"""Makes the interpreter look like a board's, and runs the program."""
import builtins
import gc
import io
import micropython
import sys
import uctypes

import __main__
import _host
from _requests import ADOPT, FAIL, TYPED

_roots = bytearray()
_import = builtins.__import__


class _Amended:
    """A built-in module with more attributes."""

    def __init__(self, module: object, **more: object) -> None:
        self._module = module
        for name, value in more.items():
            setattr(self, name, value)

    def __getattr__(self, name: str) -> object:
        return getattr(self._module, name)


def _import_without_js(name: str, *rest: object) -> object:
    # The modules are empty in any case. This only gives the error that a board gives.
    if name in ("js", "jsffi"):
        raise ImportError("no module named '%s'" % name)
    return _import("asyncio" if name == "uasyncio" else name, *rest)


def _input(prompt: object = "") -> str:
    print(prompt, end="")
    line = bytearray()
    while (byte := _host(TYPED, 0, 0)) != 10:
        if byte < 0:
            sys.modules["time"].sleep_ms(1)
        else:
            line.append(byte)
    return line.decode()


def _unchanged(value: object) -> object:
    return value


def prepare(mcu: str, roots_size: int) -> None:
    global _roots
    _roots = bytearray(roots_size)
    _host(ADOPT, uctypes.addressof(_roots), id(__main__.__dict__))
    gc.threshold(256 * 1024)
    platform = "rp2" if mcu == "pico" else mcu
    sys.modules["sys"] = sys.modules["usys"] = _Amended(sys, platform=platform)
    sys.modules["utime"] = _import("time")
    sys.modules["umachine"] = _import("machine")
    sys.modules["micropython"] = _Amended(
        micropython, alloc_emergency_exception_buf=_unchanged, native=_unchanged, viper=_unchanged
    )
    _import("random").seed(1)
    builtins.input = _input
    builtins.__import__ = _import_without_js
    # The program's own modules come first, as on a board.
    sys.path.insert(-1, sys.path.pop(0))


def fail(error: BaseException) -> None:
    """Ends the program."""
    out = io.BytesIO()
    sys.print_exception(error, out)
    text = out.getvalue()
    _host(FAIL, uctypes.addressof(text), len(text))


def run(path: str) -> None:
    try:
        with open(path) as file:
            code = compile(file.read(), path, "exec")
        exec(code, __main__.__dict__)
        # Timers and interrupts go on after a program's last line.
        while True:
            sys.modules["time"].sleep(3600)
    except SystemExit:
        pass
    except BaseException as error:
        fail(error)
