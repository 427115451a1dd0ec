"""Latent heat, and the axes of pressure and enthalpy, against Cantera."""

import ctypes as c

import cantera as ct
import numpy as np
import pytest

from support.core import Failure, Table, call, lib, solve
from support.mechanisms import in_package

AIR = {"O2": 0.233, "N2": 0.767}
HYDROGEN = {
    "mechanism": in_package("h2o2.yaml"),
    "fuel": "H2",
    "fuelStream": "H2:0.06,N2:0.94",
    "transport": "unityLewis",
    "points": 50,
    "refinement": 0.5,
}


def enthalpy_of(table, T, **Y):
    rows = [np.ascontiguousarray(Y[name], float) if name in Y else None for name in table.names]
    pointers = (c.c_void_p * len(rows))(*[None if row is None else row.ctypes.data for row in rows])
    T, found = np.ascontiguousarray(T, float), np.zeros(len(T))
    lib.sf_cells_enthalpy(
        table.handle,
        c.c_size_t(len(T)),
        pointers,
        T.ctypes.data_as(c.c_void_p),
        found.ctypes.data_as(c.c_void_p),
    )
    return found


def test_a_liquid_burns_cooler_by_its_latent_heat():
    """Complete combustion in Cantera, with the measured latent heat at 300 K."""
    settings = {"fuel": "methanol", "fuelStream": "fuel:1", "loading": 0, "variance": "none"}
    tables = [Table(**settings, fuelPhase=phase) for phase in ("gas", "liquid")]
    Z = np.linspace(0.02, 0.5, 25)
    vapour, liquid = (table.lookup(1 - Z**2, 0 * Z + 1) for table in tables)
    gas, drops = ct.Solution("gri30.yaml"), []
    for i, fraction in enumerate(Z):
        gas.TPY = vapour.T[i], ct.one_atm, {n: getattr(vapour, n)[i] for n in tables[0].names[1:]}
        gas.HP = gas.h - fraction * 1.166e6, gas.P
        drops.append(vapour.T[i] - gas.T)
    assert pytest.approx(drops, rel=0.03, abs=4) == vapour.T - liquid.T
    assert abs(liquid.CH3OH - vapour.CH3OH).max() < 1e-3
    assert tables[1].lookup(1 - np.linspace(0.9, 1, 30) ** 2, np.ones(30)).T.min() > 260


def test_a_flamelet_pays_the_latent_heat():
    settings = {"model": "twoWay", "fuel": "ethanol", "fuelStream": "fuel:1", "loading": 0}
    drop = solve(**settings).TFlame - solve(**settings, fuelPhase="liquid").TFlame
    assert drop == pytest.approx(0.1 * 9.2e5 / 1490, rel=0.1)


@pytest.fixture(scope="module")
def cooled():
    return Table(**HYDROGEN, heatLoss="on")


def test_without_an_input_the_table_is_adiabatic(cooled):
    rng = np.random.default_rng(1)
    s, segregation, chi = rng.random(500), rng.random(500), 10 ** rng.uniform(-1, 4, 500)
    at = (1 - s**2, chi, segregation * s * (1 - s))
    assert pytest.approx(Table(**HYDROGEN).lookup(*at).T, abs=0.01) == cooled.lookup(*at).T


def test_a_state_of_any_enthalpy_is_found_again(cooled):
    """The looked-up temperature and species have the enthalpy that was asked for."""
    rng = np.random.default_rng(2)
    s, chi = rng.uniform(0.02, 0.98, 500), np.zeros(500)
    adiabatic = cooled.lookup(1 - s**2, chi)

    def gases(state):
        """What a host holds that carries no minor species."""
        left = {"H2": state.fuelLeft, "O2": state.oxygenLeft, "N2": state.N2}
        return left | {"H2O": 1 - sum(left.values())}

    T = 200 + (adiabatic.T - 200) * rng.uniform(0.1, 1.15, 500)
    asked = enthalpy_of(cooled, T, **gases(adiabatic))
    found = cooled.interpolate(1 - s**2, None, chi, None, asked)
    burning = found.fuelLeft < adiabatic.fuelLeft + 1e-4
    again = enthalpy_of(cooled, found.T, **gases(found))
    assert burning.sum() > 50 and again[burning] == pytest.approx(asked[burning], abs=2.5e4)
    cold = (T < 600) & (adiabatic.T > 1500)
    assert found.OH[cold].max() < 0.01 * adiabatic.OH.max() and found.fuelLeft[cold].min() > 0.01


def test_the_streams_keep_their_entropy():
    table = Table(
        fuel="n-heptane", fuelStream="fuel:1", loading=0, TFuel=400, pressureRange="1e5,3e6"
    )
    p = np.geomspace(1e5, 3e6, 23)
    gas, exact = ct.Solution("gri30.yaml"), []
    for pressure in p:
        gas.TPY = 300, ct.one_atm, AIR
        gas.SP = gas.s, pressure
        exact.append(gas.T)
    assert pytest.approx(exact, rel=2e-3) == table.interpolate(0 * p + 1, None, 0 * p, None, p).T
    assert pytest.approx(300, abs=0.1) == table.lookup([1], [0]).T


def test_six_axes_keep_to_the_memory_and_to_their_file(tmp_path):
    settings = {"fuel": "ethanol", "refinement": 0.3, "heatLoss": "on", "pressureRange": "1e5,2e5"}
    table = Table(**settings, memory="8MiB")
    assert 2**22 < table.result("bytes") <= 2**23 and lib.sf_table_axes(table.handle) == 6
    call(lib.sf_table_write, table.handle, bytes(tmp_path / "six.sft"))
    at = np.random.default_rng(3).random((6, 300)) * [[1], [0.01], [300], [0.3], [3e5], [2e5]]
    assert (Table.read(tmp_path / "six.sft").interpolate(*at).T == table.interpolate(*at).T).all()
    with pytest.raises(
        Failure, match=r"memory is '100KiB'; allowed: at least (\d+) KiB"
    ) as refusal:
        Table(**settings, memory="100KiB")
    least = refusal.value.args[0].split("at least ")[1].split()[0]
    assert Table(**settings, memory=f"{least}KiB").result("bytes") <= 1024 * int(least)


@pytest.mark.parametrize(
    "text", ["2e6", "8e6,2e6", "1e3,1e5", "1e5,2e5,3e5", "low,high", "nan,1e6"]
)
def test_a_bad_range_is_refused_by_name(text):
    with pytest.raises(Failure, match=f"pressureRange is '{text}'; allowed: two pressures"):
        Table(pressureRange=text)


@pytest.mark.slow
@pytest.mark.parametrize("cooling", [0, 50])
def test_between_its_layers_a_table_is_that_of_those_streams(cooling):
    """Five resolved axes, or with cooled air six, against a table that has neither new one."""
    common = HYDROGEN | {
        "progress": "transported",
        "progressWeights": "H2O:1,HO2:1",
        "refinement": 1,
    }
    common |= {"strainMin": 100, "strainMax": 2000}
    axes = {"pressureRange": "1e6,1.7e6", "heatLoss": "on" if cooling else "off"}
    table, p = Table(**common, **axes, p=1e6, TOxidiser=1050), 1.3e6
    streams = []
    for T, Y in ((1050, AIR), (300, {"H2": 0.06, "N2": 0.94})):
        gas = ct.Solution("h2o2.yaml")
        gas.TPY = T, 1e6, Y
        gas.SP = gas.s, p
        streams.append(gas.T)
    plain = Table(**common, p=p, TOxidiser=streams[0] - cooling, TFuel=streams[1])

    s, segregation, level, progress = np.random.default_rng(4).random((4, 2000))
    s = 0.02 + 0.96 * s
    at = [
        1 - s**2,
        0.3 * segregation * s * (1 - s),
        (s * s * (1 - s)) ** 2 * 10 ** (2 + 2 * level),
        None,
    ]
    at.append(progress * plain.interpolate(*at, np.ones(2000)).H2O * 0.9)
    exact = plain.interpolate(*at)
    laminar = {"H2": exact.fuelLeft, "O2": exact.oxygenLeft, "N2": exact.N2}
    enthalpy = enthalpy_of(table, exact.T, **laminar, H2O=1 - sum(laminar.values()))
    found = table.interpolate(*at, np.full(2000, p), enthalpy if cooling else None)
    gaps, OH = abs(found.T - exact.T), abs(found.OH - exact.OH) / exact.OH.max()
    nodes = [
        lib.sf_table_axis_nodes(table.handle, a) for a in range(lib.sf_table_axes(table.handle))
    ]
    size, plain_size = (one.result("bytes") / 2**20 for one in (table, plain))
    print(f"{nodes}, {size:.0f} MiB against {plain_size:.1f}:")
    print(f"T {np.median(gaps):.1f} ({gaps.max():.0f}) K; OH {np.median(OH):.2%} ({OH.max():.0%})")
    assert np.median(gaps) < 30 and np.median(OH) < 0.2
