"""A table's nodes as a dataset of xarray."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._library import lib
from .table import Table

try:
    import xarray
except ImportError:
    raise ImportError("to_xarray needs xarray: pip install xarray h5netcdf h5py") from None

_BLOCK = 1 << 16
_RATES = {"progressRate": "1/s", "heatReleaseRate": "W/kg"}


def _values(table: Table, names: list[str]) -> dict[str, NDArray[np.float32]]:
    count = math.prod(table.axes.values())
    columns = {name: np.empty(count, np.float32) for name in names}
    for first in range(0, count, _BLOCK):
        inputs, values = table._nodes(first, 1, min(_BLOCK, count - first))
        found = dict(zip(table.variables, values.T, strict=True))
        if not _RATES.keys().isdisjoint(names):
            # Rounding may leave a Z just below 0.
            inputs[:, :4] = np.maximum(inputs[:, :4], 0)
            states = table._states(dict(zip(table.axes, inputs.T, strict=True)))
            found |= {name: states[name] for name in _RATES}
        for name in names:
            columns[name][first : first + _BLOCK] = found[name]
    return columns


def _coordinate(table: Table, axis: int) -> NDArray[np.float64]:
    """What an axis's nodes stand for, with a length of 1 along each axis that does not matter."""
    sizes = list(table.axes.values())
    count, step = math.prod(sizes[: axis + 1]), math.prod(sizes[axis + 1 :])
    blocks = [
        table._nodes(first * step, step, min(_BLOCK, count - first))[0][:, axis].copy()
        for first in range(0, count, _BLOCK)
    ]
    values = np.concatenate(blocks).reshape(sizes[: axis + 1])
    for other in range(axis):
        if not np.ptp(values, axis=other).any():
            values = values.take([0], axis=other)
    return values


def dataset_of(table: Table, names: list[str] | None) -> xarray.Dataset:
    """An axis whose nodes move with other axes is the dimension chiNode, with a coordinate chi."""
    units = table.units | (_RATES if lib.sf_table_has_progress(table._handle) else {})
    known = [name for name in units if name not in table.axes]
    for name in names or ():
        if name not in known:
            raise InputError(f"variables holds {name!r}; allowed: {', '.join(known)}", "variables")

    def labelled(name: str, dimensions: list[str], values: NDArray[Any]) -> xarray.Variable:
        kept = [one for one, size in zip(dimensions, values.shape, strict=True) if size > 1]
        return xarray.Variable(kept, values.squeeze(), {"units": units.get(name) or "1"})

    dimensions: list[str] = []
    coordinates = {}
    for axis, (name, size) in enumerate(table.axes.items()):
        values = _coordinate(table, axis)
        dimensions.append(name if values.size == size else name + "Node")
        coordinates[name] = labelled(name, dimensions, values)
    coordinates["s"] = labelled("s", ["Zc"], np.sqrt(1 - coordinates["Zc"].values))
    shape = tuple(table.axes.values())
    data = {
        name.replace("/", "_"): labelled(name, dimensions, values.reshape(shape))
        for name, values in _values(table, known if names is None else names).items()
    }
    return xarray.Dataset(
        data, coordinates, table.settings | {"warnings": "\n".join(table.warnings)}
    )
