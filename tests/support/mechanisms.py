"""Mechanisms from installed packages, and the same in Cantera and in the core."""

import gzip
import os
import re
import subprocess
from pathlib import Path
from types import SimpleNamespace

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml, yaml2ck

from support import ROOT

EXAMPLES = Path(os.environ.get("FOAM_TUTORIALS", "/usr/share/doc/openfoam-examples/examples"))
DRIVER = ROOT / "build/checked/tests/chemistry_driver"
FILES = ("mechanism", "thermo", "transport")


def example(name):
    """A file of OpenFOAM's examples, which Debian gzips if it is large."""
    path = EXAMPLES / name
    return path if path.exists() else path.with_name(path.name + ".gz")


def in_package(name):
    """A file that comes with Cantera."""
    return next(path for folder in ct.get_data_directories() for path in Path(folder).glob(name))


def text_of(path):
    data = Path(path).read_bytes()
    return (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).decode("latin-1")


def gri(folder):
    """GRI-Mech 3.0 as Sandia D's example has it: without the chemistry of nitrogen."""
    rows = []
    for species in ct.Species.list_from_file("gri30.yaml"):
        data = species.input_data["transport"]
        keys = ("well-depth", "diameter", "dipole", "polarizability", "rotational-relaxation")
        geometry = ["atom", "linear", "nonlinear"].index(data["geometry"])
        rows.append(
            f"{species.name:16} {geometry}" + "".join(f" {data.get(k, 0):9.3f}" for k in keys)
        )
    transport = Path(folder) / "transport.dat"
    transport.write_text("\n".join(rows) + "\n")
    source = "combustion/reactingFoam/RAS/SandiaD_LTS/chemkin/"
    return dict(
        mechanism=example(source + "grimech30.dat"),
        thermo=example(source + "thermo30.dat"),
        transport=transport,
    )


def one_step(folder, formula, fuels, **renamed):
    """A scheme in which each of these isomers burns in one step, with propane's heat per carbon."""
    atoms = dict.fromkeys("CHO", 0) | {e: int(n or 1) for e, n in re.findall(r"(\D)(\d*)", formula)}
    data = {s.name: s for s in ct.Species.list_from_file("gri30.yaml")}
    name = {gas: renamed.get(gas, gas) for gas in ("O2", "CO2", "H2O", "N2")}
    fuel = data["C3H8"].thermo.coeffs[1:] * atoms["C"] / 3
    rows = [(one, atoms, fuel) for one in fuels]
    rows += [(name[gas], data[gas].composition, data[gas].thermo.coeffs[1:]) for gas in name]
    lines = ["ELEMENTS C H O N END", "SPECIES", *(row[0] for row in rows), "END", "THERMO ALL"]
    lines.append("   300.000  1000.000  5000.000")
    for one, elements, numbers in rows:
        held = "".join(f"{e:2}{n:3.0f}" for e, n in elements.items() if n)
        lines.append(f"{one:24}{held:20}G{200:10.2f}{5000:10.2f}{1000:8.2f}{1:7}")
        for i in range(3):
            lines.append(f"{''.join(f'{a:15.8E}' for a in numbers[5 * i : 5 * i + 5]):79}{i + 2}")
    lines += ["END", "REACTIONS"]
    oxygen = atoms["C"] + atoms["H"] / 4 - atoms["O"] / 2
    products = f"{atoms['C']} {name['CO2']}" + f" + {atoms['H'] / 2} {name['H2O']}" * (
        atoms["H"] > 0
    )
    for one in fuels:
        lines.append(f"{one} + {oxygen} {name['O2']} => {products} 1e15 0 30000")
        lines.append(f"FORD /{name['O2']} 1/")
    path = Path(folder) / f"one-step-{len(list(Path(folder).glob('one-step-*')))}.inp"
    path.write_text("\n".join([*lines, "END", ""]))
    return path


def in_cantera(paths, folder):
    plain = {}
    for key in FILES:
        if paths.get(key):
            plain[key] = str(Path(folder) / f"cantera-{key}.dat")
            Path(plain[key]).write_text(text_of(paths[key]))
    # Cantera remembers a file by its name, so each conversion gets a new one.
    out = Path(folder) / f"cantera-{len(list(Path(folder).glob('cantera-*.yaml')))}.yaml"
    ck2yaml.convert(*map(plain.get, FILES), out_name=str(out), quiet=True, permissive=True)
    return ct.Solution(out)


class Refused(Exception):
    pass


def in_core(paths, states=()):
    """What the core makes of a mechanism, with one row of results for each state (p, T, *Y)."""
    command = [DRIVER, *(paths.get(key) or "" for key in FILES)]
    data = np.asarray(states, float).tobytes()
    env = os.environ | ({"PHASE": paths["phase"]} if "phase" in paths else {})
    done = subprocess.run(command, input=data, capture_output=True, timeout=300, env=env)
    if done.returncode == 2:
        raise Refused(done.stderr.decode(errors="replace"))
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    head, species, numbers = done.stdout.split(b"\n", 2)
    reactions, has_transport, digest = head.decode().split()
    words = species.decode().split()
    n = len(words) // 2
    sizes = dict.fromkeys(("production", "by_T", "diffusion", "cp", "h"), n)
    sizes |= dict(viscosity=1, conductivity=1, by_Y=n * (n + 1), progress=int(reactions))
    rows = np.frombuffer(numbers).reshape(len(states), sum(sizes.values()))
    assert np.isfinite(rows).all()
    parts = dict(zip(sizes, np.hsplit(rows, np.cumsum(list(sizes.values()))[:-1]), strict=True))
    by_Y = parts.pop("by_Y").reshape(-1, n, n + 1)
    assert not by_Y[:, :, n].any()
    return SimpleNamespace(
        names=words[::2],
        masses=np.array(words[1::2], float),
        has_transport=has_transport == "1",
        hash=digest,
        warnings=done.stderr.decode(errors="replace").splitlines(),
        by_Y=by_Y[:, :, :n],
        **parts,
    )


def random_states(count, species, spread=1.0):
    """No mass fraction is below a fifth of the mean times `spread`."""
    random = np.random.default_rng(7)
    Y = random.dirichlet(np.full(species, 0.3), count) * (1 - spread / 5) + spread / 5 / species
    p, T = 10 ** random.uniform(3, 7, count), random.uniform(300, 3000, count)
    return np.column_stack([p, T, Y])


def from_cantera(gas, folder, files=FILES):
    paths = {key: folder / f"{key}.ck" for key in files}
    yaml2ck.convert(gas, **{f"{key}_path": paths[key] for key in files})
    return paths


def compare_jacobian(paths, centre, step):
    count = len(centre) - 1
    steps = np.diag(step)[1:]
    core = in_core(paths, [centre, *(centre + steps), *(centre - steps)])
    expected = (core.production[1 : count + 1] - core.production[count + 1 :]).T / 2
    found = np.column_stack([core.by_T[0], core.by_Y[0]]) * step[1:]
    rounding = 1e-13 * abs(core.production).max(axis=0)[:, None]
    assert (abs(found - expected) <= 1e-6 * abs(expected) + rounding).all()


def compare_transport(paths, gas, states, tolerance):
    core = in_core(paths, states)
    assert core.has_transport
    for i, (p, T, *Y) in enumerate(states):
        gas.TPY = T, p, Y
        assert core.viscosity[i, 0] == pytest.approx(gas.viscosity, rel=tolerance)
        assert core.conductivity[i, 0] == pytest.approx(gas.thermal_conductivity, rel=tolerance)
        others = gas.Y < 1
        expected = gas.density * gas.mix_diff_coeffs[others]
        assert core.diffusion[i, others] == pytest.approx(expected, rel=tolerance)
        assert 1e-6 < core.diffusion[i].min() <= core.diffusion[i].max() < 1e-2
