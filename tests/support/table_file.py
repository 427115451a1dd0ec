"""Reads tables by docs/reference/table-format.md alone, and writes forged ones."""

import struct
import zlib

import numpy as np

SIGNATURE = bytes.fromhex("89 53 46 54 0D 0A 1A 0A")
AXES = [f"axis.{a}" for a in range(8)]
FORMAT_1 = ["axis.s", "axis.variance", "axis.chi", "axis.Z", "reference", "nominalZ"]
RENAMED = dict(zip(FORMAT_1, [*AXES[:4], "reference.2", "nominal.3"], strict=True))


def read(data):
    signature, version, count, size, checksum = struct.unpack_from("<8sIIQI", data)
    assert (signature, size, checksum) == (SIGNATURE, len(data), zlib.crc32(data[:24]))
    assert version in (1, 2)
    sections, at = {}, 28
    for _ in range(count):
        name, width, n, stored, of_data, of_header = struct.unpack_from("<24sIQQII", data, at)
        packed = data[at + 52 : at + 52 + stored]
        assert (of_header, of_data) == (zlib.crc32(data[at : at + 48]), zlib.crc32(packed))
        planes = np.frombuffer(zlib.decompress(packed), "u1").reshape(width, n)
        steps = np.frombuffer(planes.T.tobytes(), f"<u{width}")
        elements = np.cumsum(steps, dtype=steps.dtype)
        sections[name.rstrip(b"\0").decode()] = elements.view({1: "u1", 4: "<f4", 8: "<f8"}[width])
        at += 52 + stored
    assert at == len(data)
    return {RENAMED.get(name, name): elements for name, elements in sections.items()}


def columns(section):
    return dict(line.split("\t") for line in section.tobytes().decode().splitlines())


def interpolate(sections, name, point):
    axes = [sections[axis] for axis in AXES[: len(point)]]
    values = sections[name].reshape([len(axis) for axis in axes]).astype(float)
    for axis, x in zip(axes, point, strict=True):
        weights = [np.interp(x, axis, unit) for unit in np.eye(len(axis))]
        values = np.tensordot(weights, values, 1)
    return float(values)


def look_up(sections, Zc, chi, variance=0, Z=None):
    s = np.sqrt(1 - Zc)
    point = [s, np.sqrt(variance / (s * (1 - s)))]
    point.append(np.log(chi / (2 * s * interpolate(sections, "reference.2", point)) ** 2))
    point.append(interpolate(sections, "nominal.3", point) if Z is None else Z)
    names = columns(sections["variables"])
    return {name: interpolate(sections, f"values.{v}", point) for v, name in enumerate(names)}


def sealed(header):
    return header + struct.pack("<I", zlib.crc32(header))


def section(name, width, count, packed):
    header = struct.pack("<24sIQQI", name.encode(), width, count, len(packed), zlib.crc32(packed))
    return sealed(header) + packed


def write(sections, version=2, size=None):
    """A section that is given as bytes is taken as it is."""
    body = b""
    for name, values in sections.items():
        if not isinstance(values, bytes):
            bits = values.view(f"<u{values.itemsize}")
            steps = np.diff(bits, prepend=bits.dtype.type(0))
            planes = steps.view("u1").reshape(-1, values.itemsize).T.tobytes()
            values = section(name, values.itemsize, len(values), zlib.compress(planes))
        body += values
    return (
        sealed(struct.pack("<8sIIQ", SIGNATURE, version, len(sections), size or 28 + len(body)))
        + body
    )


def with_six_axes(data):
    """Adds two axes to a table, along which its variables grow by the factor (1 + c) p / 1e5."""
    sections = read(data)
    nodes, c, p = len(sections["outside"]), np.array([0, 0.4, 1]), np.array([1e5, 3e5])
    factor = np.outer(1 + c, p / 1e5).ravel()
    for name in [name for name in sections if name.startswith("values.")]:
        sections[name] = np.outer(sections[name], factor).ravel().astype("<f4")
    sections |= {
        "axes": np.frombuffer(sections["axes"].tobytes() + b"progress\t\np\tPa\n", "u1"),
        "axes.maps": np.append(sections["axes.maps"], [1, 0, 64, 64, 0, 0, 64, 64]),
        "axis.4": c,
        "axis.5": p,
        "offset.4": np.full(nodes, 0.1),
        "reference.4": np.full(nodes, 0.2),
        "outside": np.repeat(sections["outside"], 6),
    }
    return write(sections)
