"""Prints what a driver sends to an e-paper controller, in lines that lutc finds in a serial log.

For Python, MicroPython and CircuitPython. Either call a Recorder from the driver's own functions, or attach it:

    Recorder().attach(epd, command="send_command", data="send_data", reset="reset", wait="ReadBusy")
"""
try:
    from typing import Any, Callable, Iterable, Optional, Union
except ImportError:  # boards have no typing module, and ignore annotations
    pass

_LINE_BYTES = 16
_MOST_BYTES = 1024  # of one command; more than any LUT
_PICTURE_BYTES = 64  # 0x24 is a picture on some chips, and a LUT row of up to 60 bytes on others
_PICTURE_COMMANDS = (0x10, 0x13, 0x24, 0x26)


class Recorder:
    def __init__(self, write: "Callable[[str], Any]" = print) -> None:
        self._write = write
        self._number = 0  # of the next line, so that lutc notices a lost one
        self._room = 0  # for the data of the last command
        self._events = 0

    def _line(self, text: str) -> None:
        self._write("lutc[%02X] %s;" % (self._number, text))
        self._number = (self._number + 1) % 256

    def command(self, command: int, data: "Union[int, Iterable[int], None]" = None) -> None:
        self._room = _PICTURE_BYTES if command in _PICTURE_COMMANDS else _MOST_BYTES
        self._line("%02X" % command)
        if data is not None:
            self.data(data)

    def data(self, data: "Union[int, Iterable[int]]") -> None:
        kept = []
        for byte in (data,) if isinstance(data, int) else data:
            if len(kept) == self._room:
                break
            kept.append("%02X" % (byte & 0xFF))
        self._room -= len(kept)
        for first in range(0, len(kept), _LINE_BYTES):
            self._line("+ " + " ".join(kept[first : first + _LINE_BYTES]))

    def reset(self) -> None:
        self._line("reset")

    def wait(self) -> None:
        self._line("wait")

    def delay(self, ms: int) -> None:
        self._line("delay %d ms" % ms)

    def attach(
        self,
        driver: "Any",
        command: str,
        data: "Union[str, Iterable[str]]" = (),
        reset: "Optional[str]" = None,
        wait: "Optional[str]" = None,
    ) -> None:
        """Records each call to the driver's methods of these names. `data` may be several names."""
        self._wrap(driver, command, self._on_command)
        for name in (data,) if isinstance(data, str) else data:
            self._wrap(driver, name, self._on_data)
        if reset is not None:
            self._wrap(driver, reset, lambda call, *_, **__: (self.reset(), call())[1])
        if wait is not None:
            self._wrap(driver, wait, lambda call, *_, **__: (call(), self.wait())[0])

    @staticmethod
    def _wrap(driver: "Any", name: str, record: "Callable[..., Any]") -> None:
        method = getattr(driver, name)
        setattr(driver, name, lambda *given, **named: record(lambda: method(*given, **named), *given, **named))

    def _on_command(self, call: "Callable[[], Any]", command: int, data: "Any" = None, *_: "Any", **__: "Any") -> "Any":
        self.command(command)
        return self._on_data(call, None if isinstance(data, bool) else data)

    def _on_data(self, call: "Callable[[], Any]", data: "Any", *_: "Any", **__: "Any") -> "Any":
        """A method may pass its data on to another that is recorded, and then it must not be recorded twice."""
        events = self._events
        result = call()
        if data is not None and self._events == events:
            self.data(data)
        self._events += 1
        return result
