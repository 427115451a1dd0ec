"""A line on standard error that says how far a build is."""

import sys
import time

from ._library import Progress

# A build that is shorter than this shows nothing [s].
_PATIENCE = 2


class ProgressLine:
    """A terminal or a notebook has one line that is redrawn, and a log a line every few seconds."""

    def __init__(self) -> None:
        self._start = self._shown = time.monotonic()
        self._state = (0, 0)
        self._redrawn = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self.callback = Progress(self._note)

    def _note(self, _context: object, done: int, total: int) -> None:
        self._state = (done, total)

    def _print(self, words: str) -> None:
        self._shown = time.monotonic()
        line = f"sprayflamelet: {words}, {self._shown - self._start:.0f} s"
        print(f"\r{line:60}" if self._redrawn else line + "\n", end="", file=sys.stderr, flush=True)

    def draw(self) -> None:
        pause = _PATIENCE if self._shown == self._start else 0.5 if self._redrawn else 5
        if time.monotonic() - self._shown > pause:
            done, total = self._state
            self._print(
                f"flamelet {done} of {total}, {100 * done // total} %" if total else "begun"
            )

    def close(self) -> None:
        if self._shown > self._start:
            self._print(f"ended after {self._state[0]} flamelets")
            print(end="\n" if self._redrawn else "", file=sys.stderr)
