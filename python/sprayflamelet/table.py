"""Flamelet tables."""

import ctypes as c
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError
from ._library import Handle, call, decoded, encoded, lib, listed, number
from ._progress import ProgressLine
from ._settings import Settings, settings
from .flamelet import Array, Columns, warn

if TYPE_CHECKING:
    import xarray

_CACHED = 1
_FIGURES = ("flamelets", "bytes", "tolerance", "interpolationError", "overallError")
_FIGURES_IF_ANY = ("plainStrain", "extinctionStrain", "progressFall", "format")


class Table:
    """Made by `build` or `read`. It does not change, so threads may share it.

    axes: the number of nodes of each
    variables: their names; `units` has those of axes and variables
    settings: what it was built with
    results: single numbers, such as "interpolationError" and "extinctionStrain"
    errors: the worst of each quantity against the flamelets that checked it, in its unit
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        names = list(listed(lib.sf_table_axis_name, handle))
        self.axes = {name: int(lib.sf_table_axis_nodes(handle, a)) for a, name in enumerate(names)}
        self.variables = list(listed(lib.sf_table_variable_name, handle))
        units = [
            *listed(lib.sf_table_axis_unit, handle),
            *listed(lib.sf_table_variable_unit, handle),
        ]
        self.units = dict(zip(names + self.variables, units, strict=True))
        texts = {name: lib.sf_table_setting(handle, encoded(name)) for name in settings()}
        self.settings = {name: decoded(text) for name, text in texts.items() if text is not None}
        self.results = self._numbers("", [*_FIGURES, *_FIGURES_IF_ANY])
        checked = [*self.variables, "heatRelease", "progressRate", "progressRateIntegral"]
        self.errors = self._numbers("worstError.", checked)
        self.warnings = list(listed(lib.sf_table_warning, handle))

    def _numbers(self, prefix: str, names: list[str]) -> dict[str, float]:
        found = {name: number(lib.sf_table_result, self._handle, prefix + name) for name in names}
        return {name: value for name, value in found.items() if value is not None}

    def __repr__(self) -> str:
        axes = ", ".join(f"{name} {size}" for name, size in self.axes.items() if size > 1)
        return f"<Table of {self.settings.get('fuel')} on {axes}: {', '.join(self.variables)}>"

    def __reduce__(self) -> tuple[Callable[[bytes], "Table"], tuple[bytes]]:
        with tempfile.TemporaryDirectory() as folder:
            self.write(Path(folder, "table"))
            return _from_bytes, (Path(folder, "table").read_bytes(),)

    @classmethod
    def build(
        cls,
        *,
        path: str | os.PathLike[str] | None = None,
        threads: int = 0,
        quiet: bool = False,
        **settings: object,
    ) -> "Table":
        """On so many `threads`, by default all. Unless it is `quiet`, a long build shows progress.

        With a `path` the table is saved there, an interrupted build resumes, and a table of the
        same settings that is there already is read instead.
        """
        if not 0 <= threads <= 1024:
            raise InputError(f"threads is {threads}; allowed: 1 to 1024, or 0 for all", "threads")
        given, line = Settings(settings), ProgressLine()
        make, where = (
            (lib.sf_table_build, [threads])
            if path is None
            else (lib.sf_table_obtain, [encoded(path), _CACHED, threads, None])
        )
        try:
            handle = given.run(
                lambda: Handle(make, lib.sf_table_destroy, given, *where, line.callback, None),
                None if quiet else line.draw,
            )
        finally:
            line.close()
        table = cls(handle)
        warn(table.warnings)
        return table

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Table":
        return cls(Handle(lib.sf_table_read, lib.sf_table_destroy, encoded(path)))

    def write(self, path: str | os.PathLike[str]) -> None:
        """For OpenFOAM's entry `table`, and for the command."""
        call(lib.sf_table_write, self._handle, encoded(path))

    def _states(self, inputs: dict[str, Array]) -> Columns:
        shapes = {name: values.shape for name, values in inputs.items()}
        try:
            shape = np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise InputError(f"the shapes are {shapes}; allowed: any that broadcast") from None
        flat = [np.ascontiguousarray(np.broadcast_to(one, shape)) for one in inputs.values()]
        names = (c.c_char_p * len(flat))(*map(encoded, inputs))
        values = (c.c_void_p * len(flat))(*(one.ctypes.data for one in flat))
        arguments = (self._handle, int(np.prod(shape)), len(flat), names, values)
        return Columns(Handle(lib.sf_table_states, lib.sf_flamelet_destroy, *arguments), shape)

    def lookup(self, **arrays: ArrayLike | None) -> Columns:
        """Each variable and rate at inputs such as Zc, chi and variance, which are broadcast.

        A gaseous table also takes Z and chiZ, and one with a progress variable c. The result holds
        the inputs too, with the defaults that were taken.
        """
        inputs = {}
        for name, values in arrays.items():
            try:
                if values is not None:
                    inputs[name] = np.asarray(values).astype(np.float64, casting="same_kind")
            except (TypeError, ValueError):
                raise InputError(f"{name} is {values!r}; allowed: real numbers", name) from None
        states = self._states(inputs)
        warn([f"{text}; this is the nearest state" for text in states.warnings])
        if "c" in states and "chi" in inputs and not {"c", "progress"} & set(inputs):
            warn(["with chi and no progress, this is unburnt gas; c=1 gives the flame"])
        return states

    def _nodes(self, first: int, step: int, count: int) -> tuple[Array, Array]:
        inputs, values = np.empty((count, len(self.axes))), np.empty((count, len(self.variables)))
        arrays = (inputs.ctypes.data, values.ctypes.data)
        lib.sf_table_at_nodes(self._handle, first, step, count, *arrays)
        return inputs, values

    def to_xarray(self, variables: list[str] | None = None) -> "xarray.Dataset":
        """The nodes, with units. Its method to_netcdf writes netCDF 4, which is an HDF5 file."""
        from ._dataset import dataset_of

        return dataset_of(self, variables)


def _from_bytes(data: bytes) -> Table:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "table").write_bytes(data)
        return Table.read(Path(folder, "table"))
