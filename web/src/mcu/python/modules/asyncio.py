"""Tasks on simulated time. The build's own asyncio needs JavaScript's event loop."""
import time

_tasks: list = []


class CancelledError(BaseException):
    pass


class TimeoutError(Exception):
    pass


def _now() -> int:
    return time._micros()


def sleep_ms(ms: float) -> object:
    # A task yields the time at which to wake it, or a function that says whether it can go on.
    yield _now() + int(ms * 1000)


def sleep(seconds: float) -> object:
    return sleep_ms(seconds * 1000)


class Task:
    def __init__(self, coro: object) -> None:
        self.coro = coro
        self._awaits = 0
        self._cancelled = self._watched = False
        self._value = self._error = None

    def done(self) -> bool:
        return self not in _tasks

    def cancel(self) -> bool:
        self._cancelled, self._awaits = True, 0
        return not self.done()

    def __iter__(self) -> object:
        self._watched = True
        yield self.done
        if self._error is not None:
            raise self._error
        return self._value

    def _step(self) -> None:
        cancelled, self._cancelled = self._cancelled, False
        try:
            self._awaits = (self.coro.throw(CancelledError()) if cancelled else self.coro.send(None)) or 0
            return
        except StopIteration as end:
            self._value = end.value
        except (CancelledError, Exception) as error:
            self._error = error
        _tasks.remove(self)
        if isinstance(self._error, Exception) and not self._watched:
            raise self._error


def create_task(coro: object) -> Task:
    if not isinstance(coro, Task):
        coro = Task(coro)
        _tasks.append(coro)
    return coro


def run(coro: object = None) -> object:
    main = None if coro is None else create_task(coro)
    while _tasks and not (main and main.done()):
        # A timer's handler may set an event, so a task that waits for one is looked at each millisecond.
        wake = _now() + 1000 * (1 if any(callable(task._awaits) for task in _tasks) else 1000)
        for task in _tasks[:]:
            awaits = task._awaits
            if awaits() if callable(awaits) else awaits <= _now():
                task._step()
                wake = 0
            elif not callable(awaits):
                wake = min(wake, awaits)
        time.sleep_us(wake - _now())
    return main and main._value


def gather(*awaitables: object, return_exceptions: bool = False) -> object:
    tasks = [create_task(one) for one in awaitables]
    results = []
    for task in tasks:
        task._watched = return_exceptions or task is tasks[0]
    for task in tasks:
        try:
            results.append((yield from task))
        except Exception as error:
            if not return_exceptions:
                raise
            results.append(error)
    return results


def wait_for_ms(awaitable: object, ms: float) -> object:
    task, end = create_task(awaitable), _now() + ms * 1000
    task._watched = True
    yield lambda: task.done() or _now() >= end
    if task.cancel():
        raise TimeoutError
    return (yield from task)


def wait_for(awaitable: object, seconds: float) -> object:
    return wait_for_ms(awaitable, seconds * 1000)


class Event:
    def __init__(self) -> None:
        self._set = False

    def is_set(self) -> bool:
        return self._set

    def set(self) -> None:
        self._set = True

    def clear(self) -> None:
        self._set = False

    def wait(self) -> object:
        yield self.is_set
        return True


class ThreadSafeFlag(Event):
    def wait(self) -> object:
        yield self.is_set
        self.clear()


class Lock:
    def __init__(self) -> None:
        self._held = False

    def locked(self) -> bool:
        return self._held

    def acquire(self) -> object:
        yield lambda: not self._held
        self._held = True
        return True

    def release(self) -> None:
        self._held = False

    __aenter__ = acquire

    async def __aexit__(self, *_: object) -> None:
        self.release()


class Loop:
    create_task = staticmethod(create_task)
    run_forever = run_until_complete = staticmethod(run)


def get_event_loop() -> Loop:
    return Loop()


new_event_loop = get_event_loop
