"""Whatever is built can be written, and read back."""

import cantera as ct
import numpy as np

from support import ROOT
from support.core import Table, call, lib

QUICK = {"points": 50, "refinement": 0.25, "variance": "none"}
TWO_FUELS = {"mechanism": ROOT / "tests/data/files/two-fuels.yaml", "fuel": "CH4"}
LIQUIDS = ["methanol", "ethanol", "n-heptane", "n-decane", "toluene", "acetone", "Jet-A"]


def assert_written(folder, **settings):
    print(settings)
    built = Table(**QUICK | settings)
    call(lib.sf_table_write, built.handle, bytes(folder / "table.sft"))
    inputs = np.linspace(0, 1, 9), np.ones(9)
    one, other = (table.lookup(*inputs) for table in (built, Table.read(folder / "table.sft")))
    assert (one.T == other.T).all()


def listed(random, names):
    """Shares of two digits, or now and then a trace, or nothing."""
    shares = np.round(random.dirichlet(np.full(len(names), 4)), 2)
    shares[-1] = random.choice([shares[-1], 0, 10.0 ** random.integers(-15, -4)], p=[0.6, 0.1, 0.3])
    shares[0] += 1 - shares.sum()
    return ",".join(f"{name}:{share:.15g}" for name, share in zip(names, shares, strict=True))


def test_methane_with_hydrogen(tmp_path):
    for percent in range(1, 21):
        stream = f"CH4:{1 - percent / 100:.2f},H2:{percent / 100}"
        assert_written(tmp_path, **TWO_FUELS, fuelStream=stream)


def test_a_trace_may_be_the_only_carbon(tmp_path):
    assert_written(tmp_path, **TWO_FUELS | {"fuel": "CH4:1e-10,H2:1"})
    assert_written(tmp_path, fuel="ammonia:1,methanol:1e-12", fuelStream="fuel:1", loading=0)


def test_ammonia_with_hydrogen(tmp_path):
    names = ("NH3", "H2", "O2", "H2O", "N2")
    species = [one for one in ct.Species.list_from_file("gri30.yaml") if one.name in names]
    steps = {"NH3 + 0.75 O2 => 0.5 N2 + 1.5 H2O": "NH3", "H2 + 0.5 O2 => H2O": "H2"}
    reactions = [ct.Reaction(equation=one, rate=ct.ArrheniusRate(1e11, 0, 1e8)) for one in steps]
    for reaction, fuel in zip(reactions, steps.values(), strict=True):
        reaction.orders = {fuel: 1, "O2": 1}
    path = tmp_path / "ammonia.yaml"
    ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions
    ).write_yaml(path)
    assert_written(tmp_path, mechanism=path, fuel="NH3", fuelStream="NH3:0.95,H2:0.05")


def test_random_streams_and_settings(long, tmp_path):
    random = np.random.default_rng(24)
    for i in range(2000 if long else 200):
        settings = {"p": 10 ** random.uniform(5, 6.5), "TOxidiser": random.uniform(300, 900)}
        oxygen, trace = round(random.uniform(0.22, 0.6), 3), 10.0 ** random.integers(-14, -1)
        settings["oxidiser"] = f"O2:{oxygen},N2:{1 - oxygen - trace:.15g},H2O:{trace}"
        if i % 2:
            fuels = random.permutation(["CH4", "H2"])
            settings |= TWO_FUELS | {"fuel": fuels[0], "fuelStream": listed(random, fuels)}
        else:
            fuels = random.choice(LIQUIDS, random.integers(2, 5), replace=False)
            settings |= {"fuel": listed(random, fuels), "fuelStream": "fuel:1", "loading": 0}
        assert_written(tmp_path, **settings)
