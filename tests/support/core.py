"""The installed core library, through its public header."""

import ctypes as c
import os
from types import SimpleNamespace

import numpy as np

lib = c.CDLL(os.environ["SPRAYFLAMELET_LIBBIN"] + "/libsprayFlameletCore.so")
for name in ("profile_name", "result_name", "warning"):
    getattr(lib, "sf_flamelet_" + name).restype = c.c_char_p
lib.sf_flamelet_profile.restype = c.POINTER(c.c_double)
lib.sf_table_variable_name.restype = lib.sf_table_warning.restype = c.c_char_p
lib.sf_table_setting.restype = c.c_char_p


class Error(c.Structure):
    _fields_ = [("setting", c.c_char * 64), ("message", c.c_char * 1984)]


class Failure(Exception):
    pass


def call(function, *arguments):
    error = Error()
    if function(*arguments, c.byref(error)):
        raise Failure(error.message.decode())


def with_settings(values, function, *arguments):
    settings, made = c.c_void_p(), c.c_void_p()
    call(lib.sf_settings_create, c.byref(settings))
    try:
        for name, value in values.items():
            call(lib.sf_settings_set, settings, name.encode(), str(value).encode())
        call(function, settings, *arguments, c.byref(made))
    finally:
        lib.sf_settings_destroy(settings)
    return made


def listed(function, handle):
    index = 0
    while name := function(handle, c.c_size_t(index), None):
        yield name
        index += 1


def solve(**settings):
    """A flamelet, with its profiles, results and warnings as attributes."""
    return described(with_settings(settings, lib.sf_flamelet_solve))


def ignite(duration, **settings):
    """The same of its history, from cold mixing."""
    return described(
        with_settings(settings, lib.sf_flamelet_ignite, c.c_double(0), c.c_double(duration))
    )


def described(handle):
    found = {"warnings": [text.decode() for text in listed(lib.sf_flamelet_warning, handle)]}
    shape = (lib.sf_flamelet_points(handle),)
    for name in listed(lib.sf_flamelet_profile_name, handle):
        found[name.decode()] = np.ctypeslib.as_array(
            lib.sf_flamelet_profile(handle, name), shape
        ).copy()
    for name in listed(lib.sf_flamelet_result_name, handle):
        value = c.c_double()
        lib.sf_flamelet_result(handle, name, c.byref(value))
        found[name.decode()] = value.value
    lib.sf_flamelet_destroy(handle)
    return SimpleNamespace(**found)


class Table:
    handle = None

    def __init__(self, threads=0, **settings):
        self.handle = with_settings(settings, lib.sf_table_build, threads, None, None)

    @classmethod
    def read(cls, path):
        table = cls.__new__(cls)
        table.handle = c.c_void_p()
        call(lib.sf_table_read, bytes(path), c.byref(table.handle))
        return table

    @property
    def names(self):
        return [name.decode() for name in listed(lib.sf_table_variable_name, self.handle)]

    @property
    def warnings(self):
        return [text.decode() for text in listed(lib.sf_table_warning, self.handle)]

    def result(self, name, otherwise=None):
        value = c.c_double()
        found = lib.sf_table_result(self.handle, name.encode(), c.byref(value))
        assert found or otherwise is not None, name
        return value.value if found else otherwise

    def nodes(self, axis):
        return lib.sf_table_axis_nodes(self.handle, c.c_size_t(axis))

    def node(self, *index):
        """Its inputs. The axes that are not named take their first node."""
        flat = np.ravel_multi_index([*index, *[0] * (8 - len(index))], [*map(self.nodes, range(8))])
        inputs = (c.c_double * 8)()
        assert lib.sf_table_at_node(self.handle, c.c_size_t(flat), inputs, None)
        return list(inputs)

    def __del__(self):
        lib.sf_table_destroy(self.handle)

    def lookup(self, Zc, chi, variance=None, Z=None):
        return self.ask(lambda *at: (lib.sf_table_lookup, *at), Zc, chi, variance, Z)

    def interpolate(self, *inputs):
        """In the order of the axes."""
        return self.ask(lambda *at: (lib.sf_table_interpolate, (c.c_void_p * 8)(*at)), *inputs)

    def advance(self, step, *inputs):
        """The progress after a step without transport. It is the fifth input."""
        given = [None if one is None else np.ascontiguousarray(one, float) for one in inputs]
        steps, after = np.full(len(given[0]), step), np.zeros(len(given[0]))
        pointers = (c.c_void_p * 8)(*[None if one is None else one.ctypes.data for one in given])
        arrays = (c.c_void_p(one.ctypes.data) for one in (steps, after))
        lib.sf_cells_advance(self.handle, c.c_size_t(len(after)), pointers, *arrays)
        return after

    def enthalpy(self, Y, T):
        """The input of that axis. Y has an array, or None, for each variable."""
        given = [None if one is None else np.ascontiguousarray(one, float) for one in (*Y, T)]
        pointers, found = (
            [None if one is None else one.ctypes.data for one in given],
            0.0 * given[-1],
        )
        arrays = (c.c_void_p * len(Y))(*pointers[:-1]), c.c_void_p(pointers[-1])
        lib.sf_cells_enthalpy(
            self.handle, c.c_size_t(len(T)), *arrays, c.c_void_p(found.ctypes.data)
        )
        return found

    def rate(self, *inputs):
        return (self.advance(1e-12, *inputs) - np.maximum(inputs[4], 0)) / 1e-12

    @property
    def weights(self):
        text = lib.sf_table_setting(self.handle, b"progressWeights").decode()
        return {name: float(value) for name, value in (one.split(":") for one in text.split(","))}

    def ask(self, arrange, *inputs):
        count = len(inputs[0])
        given = [None if one is None else np.ascontiguousarray(one, float) for one in inputs]
        values = np.zeros((len(self.names), count))
        rows = (c.c_void_p * len(values))(*[row.ctypes.data for row in values])
        function, *at = arrange(*[None if a is None else c.c_void_p(a.ctypes.data) for a in given])
        call(function, self.handle, c.c_size_t(count), *at, rows, None)
        return SimpleNamespace(**dict(zip(self.names, values, strict=True)))
