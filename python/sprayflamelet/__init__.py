"""Spray flamelets and their tables. docs/start/python.md is the manual.

Settings are keywords with the names and SI units of docs/reference/settings.md.
"""

from ._errors import Error, FlameletWarning, InputError, NotConvergedError, WriteError
from ._library import version as _version
from ._settings import settings
from .flamelet import Columns, Flamelet, SCurve, ignite, s_curve, solve
from .table import Table

__version__ = _version()
__all__ = [
    "Columns",
    "Error",
    "Flamelet",
    "FlameletWarning",
    "InputError",
    "NotConvergedError",
    "SCurve",
    "Table",
    "WriteError",
    "ignite",
    "s_curve",
    "settings",
    "solve",
]
