"""Loads the C library, and declares the functions of sprayflamelet.h that the package calls."""

import ctypes as c
import os
import sys
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ._errors import InputError, error_of


class _Error(c.Structure):
    _fields_ = (("setting", c.c_char * 64), ("message", c.c_char * 1984))


Progress = c.CFUNCTYPE(None, c.c_void_p, c.c_size_t, c.c_size_t)

# The result, and after the colon the arguments.
_TYPES: dict[str, Any] = {"v": None, "b": c.c_bool, "i": c.c_int, "n": c.c_size_t, "d": c.c_double}
_TYPES |= {"s": c.c_char_p, "p": c.c_void_p, "f": Progress}
_FUNCTIONS = {
    "version": "s:",
    "settings_create": "i:pp",
    "settings_destroy": "v:p",
    "settings_interrupt": "v:p",
    "settings_read": "i:psp",
    "settings_set": "i:pssp",
    "setting_describe": "b:nipn",
    "flamelet_solve": "i:ppp",
    "flamelet_ignite": "i:pddpp",
    "flamelet_s_curve": "i:pddpp",
    "flamelet_member": "p:pn",
    "flamelet_write_flamemaster": "i:ppsp",
    "flamelet_destroy": "v:p",
    "flamelet_points": "n:p",
    "flamelet_profile": "p:ps",
    "flamelet_profile_name": "s:pnp",
    "flamelet_result": "b:psp",
    "flamelet_result_name": "s:pnp",
    "flamelet_warning": "s:pn",
    "table_build": "i:pifppp",
    "table_obtain": "i:psiipfppp",
    "table_read": "i:spp",
    "table_write": "i:psp",
    "table_destroy": "v:p",
    "table_setting": "s:ps",
    "table_result": "b:psp",
    "table_warning": "s:pn",
    "table_variable_name": "s:pn",
    "table_variable_unit": "s:pn",
    "table_axis_name": "s:pn",
    "table_axis_unit": "s:pn",
    "table_axis_nodes": "n:pn",
    "table_has_progress": "b:p",
    "table_at_nodes": "b:pnnnpp",
    "table_states": "i:pnnpppp",
}


def _load() -> c.CDLL:
    """That of the wheel, or else of the environment, or of a sourced checkout."""
    name = "libsprayFlameletCore.so"
    folders = [Path(__file__).parent, Path(sys.prefix, "lib"), os.getenv("SPRAYFLAMELET_LIBBIN")]
    paths = [Path(folder, name) for folder in folders if folder]
    try:
        library = c.CDLL(str(next((path for path in paths if path.exists()), name)))
        for function, types in _FUNCTIONS.items():
            declared = getattr(library, "sf_" + function)
            declared.restype = _TYPES[types[0]]
            declared.argtypes = [_TYPES[letter] for letter in types[2:]]
    except (OSError, AttributeError) as cause:
        raise ImportError(
            f"sprayflamelet cannot load its C library: {cause}. That needs GSL, SUNDIALS, libyaml"
            " and zlib as they were when it was built; install what is missing, or reinstall"
        ) from None
    return library


lib = _load()


def encoded(text: str | os.PathLike[str]) -> bytes:
    data = os.fsencode(text)
    if b"\0" in data:
        raise InputError(f"{text!r} holds a null character; allowed: text without one")
    return data


def decoded(text: bytes) -> str:
    return text.decode(errors="replace")


def version() -> str:
    return decoded(lib.sf_version())


def call(function: Any, *arguments: object) -> None:
    """For a function that ends in an sf_error, and returns a status."""
    error = _Error()
    if status := function(*arguments, c.byref(error)):
        raise error_of(status, decoded(error.message), decoded(error.setting))


def listed(function: Any, handle: object, *rest: object) -> Iterator[str]:
    """For a function that gives a text for each index, and NULL past the last."""
    index = 0
    while (text := function(handle, index, *rest)) is not None:
        yield decoded(text)
        index += 1


def number(function: Any, handle: object, name: str) -> float | None:
    value = c.c_double()
    return value.value if function(handle, encoded(name), c.byref(value)) else None


class Handle:
    """An object that a function of the library makes, and that is destroyed with this one."""

    def __init__(self, make: Any, destroy: Any, *arguments: object) -> None:
        self._as_parameter_ = c.c_void_p()
        call(make, *arguments, c.byref(self._as_parameter_))
        # At exit a thread that was abandoned may still be using it.
        weakref.finalize(self, destroy, self._as_parameter_).atexit = False
