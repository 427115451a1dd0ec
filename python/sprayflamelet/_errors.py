"""What the library's statuses become."""


class Error(Exception):
    """Any failure of the library. `setting` names the one at fault, or is empty."""

    def __init__(self, message: str, setting: str = "") -> None:
        super().__init__(message)
        self.setting = setting


class InputError(Error, ValueError):
    """A setting, a file or an input is not allowed."""


class NotConvergedError(Error, RuntimeError):
    """A flamelet did not converge."""


class WriteError(Error, OSError):
    """A file cannot be written."""


class FlameletWarning(UserWarning):
    """A result is given, with a doubt."""


def error_of(status: int, message: str, setting: str) -> Exception:
    if status == 3:
        return MemoryError(message)
    return {1: InputError, 2: NotConvergedError, 4: WriteError}.get(status, Error)(message, setting)
