"""Single flamelets, their histories, and S-curves."""

import ctypes as c
import os
import warnings
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import FlameletWarning
from ._library import Handle, call, decoded, encoded, lib, listed, number
from ._settings import Settings

Array = NDArray[np.float64]


class Columns(Mapping[str, Array]):
    """Arrays of one shape by name, with their `units`, and the library's `warnings` about them."""

    def __init__(self, handle: object, shape: tuple[int, ...] | None = None) -> None:
        points, unit = lib.sf_flamelet_points(handle), c.c_char_p()
        self._arrays: dict[str, Array] = {}
        self.units: dict[str, str] = {}
        for name in listed(lib.sf_flamelet_profile_name, handle, c.byref(unit)):
            values = np.empty(points if shape is None else shape)
            source = lib.sf_flamelet_profile(handle, encoded(name))
            c.memmove(values.ctypes.data, source, values.nbytes)
            self._arrays[name], self.units[name] = values, decoded(unit.value or b"")
        self.warnings = list(listed(lib.sf_flamelet_warning, handle))

    def __getitem__(self, name: str) -> Array:
        if name not in self._arrays:
            raise KeyError(f"there is no {name!r}; allowed: {', '.join(self.units)}")
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {', '.join(self)}>"


class Flamelet(Columns):
    """Profiles by name, from the spray's side to the oxidiser's, or along time.

    `results` holds single numbers, such as "TFlame". These and the profiles are attributes too.
    """

    def __init__(self, handle: object, settings: Settings, owner: object = None) -> None:
        super().__init__(handle)
        self._handle, self._settings, self._owner = handle, settings, owner
        self.results: dict[str, float] = {}
        unit = c.c_char_p()
        for name in listed(lib.sf_flamelet_result_name, handle, c.byref(unit)):
            self.results[name] = number(lib.sf_flamelet_result, handle, name) or 0.0
            self.units[name] = decoded(unit.value or b"")

    def __getitem__(self, name: str) -> Any:
        return self.results[name] if name in self.results else super().__getitem__(name)

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("units", ()):
            raise AttributeError(f"this {type(self).__name__} has no {name!r}")
        return self[name]

    def __getstate__(self) -> dict[str, Any]:
        """A copy for another process has the numbers, and not the library's objects."""
        return vars(self) | {"_handle": None, "_settings": None, "_owner": None}

    def write_flamemaster(self, path: str | os.PathLike[str]) -> None:
        """In FlameMaster's text format, to a file or into a folder. An S-curve needs a folder."""
        if self._handle is None:
            raise TypeError("a copy cannot be written; write the flamelet where it was solved")
        call(lib.sf_flamelet_write_flamemaster, self._handle, self._settings, encoded(path))


class SCurve(Flamelet):
    """A point for each steady flamelet. Odd numbers of `branch` are unstable."""

    @cached_property
    def flamelets(self) -> list[Flamelet]:
        """The flamelet at each point."""
        members = (lib.sf_flamelet_member(self._handle, i) for i in range(len(self["strain"])))
        return [Flamelet(member, self._settings, self._handle) for member in members]

    def __getstate__(self) -> dict[str, Any]:
        return {"flamelets": self.flamelets} | super().__getstate__()


def warn(texts: list[str], depth: int = 3) -> None:
    for text in texts:
        warnings.warn(text, FlameletWarning, stacklevel=depth)


def _make(function: Any, values: Mapping[str, object], *numbers: float) -> tuple[Handle, Settings]:
    given = Settings(values)
    made = given.run(lambda: Handle(function, lib.sf_flamelet_destroy, given, *numbers))
    warn(list(listed(lib.sf_flamelet_warning, made)), depth=4)
    return made, given


def solve(**settings: object) -> Flamelet:
    """One steady flamelet."""
    return Flamelet(*_make(lib.sf_flamelet_solve, settings))


def ignite(*, duration: float = 0, burning: float = 0, **settings: object) -> Flamelet:
    """One flamelet in time: from cold mixing, or from the flame of the strain `burning` [1/s].

    Without a `duration` [s] it ends when it has settled. Its results have an "ignitionDelay" or an
    "extinctionTime" only if that happened.
    """
    return Flamelet(*_make(lib.sf_flamelet_ignite, settings, float(burning), float(duration)))


def s_curve(*, strainMin: float = 0, strainMax: float = 0, **settings: object) -> SCurve:
    """The steady flamelets of a mechanism, by default from 10 1/s to beyond extinction."""
    return SCurve(*_make(lib.sf_flamelet_s_curve, settings, float(strainMin), float(strainMax)))
