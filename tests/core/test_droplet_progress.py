"""Tables with droplets and a progress variable, whose temperature follows from an enthalpy."""

import json
import re

import numpy as np
import pytest

from support import ROOT, run
from support.core import Failure, Table, solve
from support.gas_counterflow import METHANOL, part_of_gri
from support.progress import enthalpy_of, gas_of, progress_of

STREAMS = dict(mechanism=ROOT / "mechanisms/ethanol.inp", fuel="ethanol", p=1e6, TOxidiser=700)
COARSE = STREAMS | dict(progress="transported", refinement=0.5, points=50, strainMin=300)
COARSE |= dict(strainMax=1200)


def flags(settings):
    return [word for name, value in settings.items() for word in (f"--{name}", value)]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("droplets") / "table.sft"
    run("sprayflamelet", "table", *flags(COARSE), "--variance", "none", "-o", path)
    return path


@pytest.fixture(scope="module")
def crossing(file):
    """The table, a flame whose droplets cross it, and the inputs of that flame's points."""
    table, gas = Table.read(file), gas_of(STREAMS["mechanism"], file.parent)
    flame = solve(**STREAMS, strain=790, loading=0.44)
    progress, _ = progress_of(table, gas, flame, STREAMS["p"])
    inputs = flame.Zc, None, flame.chi, flame.Z, progress, enthalpy_of(table, gas, flame)
    return table, gas, flame, inputs


def test_the_enthalpy_tells_overlapping_flamelets_apart(crossing):
    table, _, flame, inputs = crossing
    inside = (flame.s > 0.01) & (flame.s < 0.99)
    given, nominal = table.interpolate(*inputs), table.interpolate(*inputs[:-1])
    miss = (given.T - flame.T)[inside]
    assert np.abs(miss).max() < 60 and np.sqrt(np.mean(miss**2)) < 15
    assert np.abs(nominal.T - flame.T)[inside].max() > 2 * np.abs(miss).max()
    for name in table.names[1:]:
        assert np.array_equal(getattr(given, name), getattr(nominal, name))


@pytest.mark.parametrize("factor", [pytest.param(0.5, marks=pytest.mark.slow), 1, 1.15])
def test_a_state_holds_the_progress_that_it_is_looked_up_at(factor, crossing):
    """Also where the flames of its node's loading have less."""
    table, _, flame, inputs = crossing
    inside = (flame.s > 0.01) & (flame.s < 0.99)
    found = table.interpolate(*inputs[:4], factor * inputs[4])
    held = sum(weight * getattr(found, name) for name, weight in table.weights.items())
    assert held[inside] == pytest.approx(factor * inputs[4][inside], abs=1e-3)


def test_added_enthalpy_heats_the_gas_as_in_cantera(crossing):
    table, gas, _, inputs = crossing
    before, after = (table.interpolate(*inputs[:-1], inputs[-1] + heat) for heat in (0, 3e5))
    for i in range(0, len(before.T), 9):
        gas.TPY = before.T[i], 1e6, {name: getattr(before, name)[i] for name in gas.species_names}
        gas.HP = gas.h + 3e5, 1e6
        assert after.T[i] - before.T[i] == pytest.approx(gas.T - before.T[i], rel=0.01)


def test_an_enthalpy_that_is_not_finite_is_named(crossing):
    table, _, _, inputs = crossing
    spoilt = inputs[-1].copy()
    spoilt[77] = np.nan
    with pytest.raises(Failure, match="enthalpy is nan at index 77"):
        table.interpolate(*inputs[:-1], spoilt)


@pytest.mark.parametrize(("enthalpy", "T"), [(1e30, 6000), (-1e30, 100)])
def test_an_enthalpy_beyond_any_gas_is_outside(file, enthalpy, T):
    at = flags(dict(Zc=0.9, chi=10, progress=0.1, enthalpy=enthalpy))
    state = json.loads(run("sprayflamelet", "lookup", file, *at, "--json").stdout)
    assert state["T"] == T and state["warnings"] == ["an input is beyond the range of its axis"]


def test_an_exported_node_looks_itself_up(file, tmp_path):
    run("sprayflamelet", "export", file, "--chiNode", 2, "-o", tmp_path / "nodes.csv")
    nodes = np.genfromtxt(tmp_path / "nodes.csv", delimiter=",", names=True)
    # A node without progress to make stands for its whole line.
    nodes = nodes[(nodes["progress"] > 1e-3) & (nodes["Zc"] > 0) & (nodes["Zc"] < 1)]
    found = Table.read(file).interpolate(*(nodes[name] for name in nodes.dtype.names[:6]))
    assert len(nodes) > 1000 and pytest.approx(nodes["T"], abs=1) == found.T


def test_a_plot_along_the_progress_reaches_the_flame(file, tmp_path):
    cell = "plot", file, *flags(dict(Zc=0.9, chi=10, Z=1)), "-o", tmp_path / "T.svg"
    run("sprayflamelet", *cell, "--x", "progress", "--y", "T")
    ticks = re.findall(r">\s*([\d.]+)</t", (tmp_path / "T.svg").read_text())
    assert max(map(float, ticks)) >= 2000
    assert "one node" in run("sprayflamelet", *cell, "--x", "enthalpy", status=2).stderr


def test_s_gives_way_before_Z_when_memory_is_short():
    settings = COARSE | dict(tolerance=5000, loadingMax=0.2)
    ample, short = (Table(**settings, memory=memory) for memory in ("1GiB", "3MiB"))
    assert short.nodes(3) == ample.nodes(3) and short.nodes(0) < ample.nodes(0)


@pytest.mark.slow
def test_detailed_flames_that_strain_has_moved_to_the_airs_side(tmp_path):
    part_of_gri(METHANOL).write_yaml(str(tmp_path / "chem.yaml"))
    spray = dict(mechanism=tmp_path / "chem.yaml", fuel="methanol", diameter=10e-6, classes=1)
    table = Table(
        **spray,
        TOxidiser=1450,
        loading=0.4,
        fuelStream="N2:1",
        transport="unitySchmidt",
        progress="transported",
        variance="none",
    )
    assert table.result("worstError.T") < 150


@pytest.mark.slow
def test_a_fast_front_in_a_mist_is_found(tmp_path):
    part_of_gri(METHANOL).write_yaml(str(tmp_path / "chem.yaml"))
    spray = dict(mechanism=tmp_path / "chem.yaml", fuel="methanol", diameter=15e-6, classes=1)
    air = dict(fuelStream="O2:0.233,N2:0.767", TOxidiser=1600, transport="unitySchmidt")
    assert solve(**spray, **air, loading=0.21773, strain=100).TFlame > 2000


@pytest.mark.slow
@pytest.mark.parametrize("more", [{}, dict(pressureRange="8e5,1e6"), dict(heatLoss="on")], ids=str)
def test_ethanol_at_high_pressure_up_to_extinction(more):
    table = Table(**STREAMS, progress="transported", **more)
    print(more, table.result("worstError.T"), table.result("bytes"))
    assert table.result("worstError.T") < 150
