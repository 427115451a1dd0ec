"""The Python package, against the command and against Cantera."""

import json
import os
import pickle
import signal
import subprocess
import sys
import time

import cantera as ct
import numpy as np
import pytest
import xarray

import sprayflamelet as sf
from support import ROOT, run
from support.mechanisms import in_package

pytestmark = pytest.mark.filterwarnings("ignore::sprayflamelet.FlameletWarning")
HYDROGEN = dict(mechanism=in_package("h2o2.yaml"), fuel="H2", fuelStream={"H2": 0.1, "N2": 0.9})
WITH_PACKAGE = os.environ | {"PYTHONPATH": str(ROOT / "python")}
STORED = sorted(ROOT.glob("tests/data/**/*.sft"))


def as_json(*words):
    return json.loads(run("sprayflamelet", *words, "--json").stdout)


@pytest.fixture(scope="module")
def igniting():
    return sf.Table.build(
        **HYDROGEN, TFuel=1200, TOxidiser=1200, progress="transported", variance="none"
    )


def test_a_flamelet_is_the_commands(tmp_path):
    (tmp_path / "settings").write_text("model twoWay\nstrain 50\n")
    flame = sf.solve(settings=tmp_path / "settings", strain=np.float64(200), diameter=None)
    expected = as_json("solve", "--model=twoWay", "--strain=200")
    assert flame.TFlame == flame["TFlame"] == pytest.approx(expected["TFlame"], rel=1e-10)
    assert flame["T"].shape == (300,) and flame.units["T"] == flame.units["TFlame"] == "K"
    assert pickle.loads(pickle.dumps(flame)).results == flame.results
    with pytest.raises(KeyError, match="allowed: x, eta"):
        flame["t"]


def test_a_solution_of_canteras_is_a_mechanism():
    gas, case = ct.Solution("h2o2.yaml"), HYDROGEN | dict(TOxidiser=1100)
    delay = sf.ignite(**case).ignitionDelay
    assert sf.ignite(**case | dict(mechanism=gas)).ignitionDelay == delay
    made = ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=gas.species(), reactions=gas.reactions()
    )
    assert sf.ignite(**case | dict(mechanism=made)).ignitionDelay == pytest.approx(delay, rel=1e-3)
    unity = ct.Solution("h2o2.yaml", transport_model="unity-Lewis-number")
    expected = sf.solve(**case, diffusion="unityLewis").TFlame
    assert sf.solve(**case | dict(mechanism=unity)).TFlame == expected
    index = gas.reaction_equations().index("H + O2 <=> O + OH")
    slower = gas.reaction(index)
    rate = slower.rate
    slower.rate = ct.ArrheniusRate(
        rate.pre_exponential_factor / 2, rate.temperature_exponent, rate.activation_energy
    )
    gas.modify_reaction(index, slower)
    assert sf.ignite(**case | dict(mechanism=gas)).ignitionDelay > 1.4 * delay
    gas.set_multiplier(2)
    with pytest.raises(sf.InputError, match="multiplier of 2"):
        sf.solve(**case | dict(mechanism=gas))


def test_a_table_is_the_commands_byte_for_byte(tmp_path):
    case = dict(fuel="ethanol", refinement=0.25, tolerance=50)
    sf.Table.build(**case, threads=1).write(tmp_path / "a.sft")
    sf.Table.build(**case, path=tmp_path / "b.sft")
    run(
        "sprayflamelet", "table", *[f"--{k}={v}" for k, v in case.items()], "-o", tmp_path / "c.sft"
    )
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_released_table_is_looked_up_as_by_the_command_and_opens_in_xarray(path, tmp_path):
    table, about = sf.Table.read(path), as_json("info", path)
    assert table.settings == about["settings"] and table.variables == list(about["variables"])
    Zc = np.linspace(0.5, 0.99, 12).reshape(3, 4).T
    found = table.lookup(Zc=Zc, chi=[1, 5, 20], variance=0)
    expected = as_json("lookup", path, f"--Zc={Zc[2, 1]}", "--chi=5")
    for name in table.variables:
        assert found[name].shape == (4, 3)
        assert found[name][2, 1] == pytest.approx(expected[name], rel=1e-5, abs=1e-12)
    table.to_xarray().to_netcdf(tmp_path / "t.nc")
    with xarray.open_dataset(tmp_path / "t.nc") as data:
        assert data["T"].units == "K" and data["chi"].units == "1/s"
        assert data.attrs["fuel"] == table.settings["fuel"]
        node = data.isel({name: size // 2 for name, size in data.sizes.items()})
        state = table.lookup(**{name: node[name].values for name in table.axes})
        for name in data:
            assert state[name] == pytest.approx(float(node[name]), rel=1e-3, abs=1e-7), name


@pytest.mark.parametrize("Z", [0.1, 0.22, 0.3])
def test_the_rates_are_those_of_canteras_reactor(igniting, Z):
    gas = ct.Solution("h2o2.yaml")
    fresh = igniting.lookup(Z=Z, chi=0)
    gas.TPY = fresh["T"], ct.one_atm, {name: float(fresh[name]) for name in ("H2", "O2", "N2")}
    weights = dict(part.split(":") for part in igniting.settings["progressWeights"].split(","))
    weights = np.array([float(weights.get(name, 0)) for name in gas.species_names])
    start, rows = gas.Y @ weights, []
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    while network.step() < 1:
        made = gas.net_production_rates * gas.molecular_weights / gas.density
        rows.append([gas.Y @ weights - start, made @ weights, gas.heat_release_rate / gas.density])
    progress, rate, heat = np.array(rows).T
    found = igniting.lookup(Z=Z, chi=0, progress=progress)
    print(found["progressRate"].max() / rate.max(), found["heatReleaseRate"].max() / heat.max())
    assert found["progressRate"].max() == pytest.approx(rate.max(), rel=0.15)
    assert found["heatReleaseRate"].max() == pytest.approx(heat.max(), rel=0.25)


def test_a_gaseous_table_finds_the_Z_that_is_asked_for(igniting):
    Z = np.random.default_rng(1).uniform(0, 1, 500)
    for table in (igniting, sf.Table.build(**HYDROGEN)):
        found = table.lookup(Z=Z, chiZ=50)
        assert found["Z"] == pytest.approx(Z, abs=1e-4) and found["chiZ"] == pytest.approx(50)
        assert found["T"].max() > 1800
        assert "Z is above" in table.lookup(Z=1.5).warnings[0]
        assert "does not go with Zc" in table.lookup(Z=0.2, Zc=0.5).warnings[0]
    assert igniting.lookup(Z=[])["T"].shape == (0,)


def test_by_Z_a_flame_of_pure_hydrogen_burns_up_to_its_extinction():
    case = dict(mechanism="h2o2.yaml", fuel="H2")
    table = pickle.loads(pickle.dumps(sf.Table.build(**case, variance="none")))
    for part in (0.1, 0.5, 0.7, 0.8):
        flame = sf.solve(**case, strain=part * table.results["extinctionStrain"])
        inside = (flame.s > 0.01) & (flame.s < 0.99)
        found = table.lookup(Z=flame.Z[inside], chiZ=flame.chiZ[inside])
        print(part, np.abs(found["T"] - flame.T[inside]).max(), table.errors["T"])
        assert found["T"] == pytest.approx(flame.T[inside], abs=table.errors["T"])
    found = table.lookup(Z=0.02852, chiZ=np.linspace(60, 300, 2000))
    assert found["Z"] == pytest.approx(0.02852, abs=1e-5) and found["T"][-1] < 301
    assert (np.diff(found["T"]) < 1).all()


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "Zc is missing"),
        (dict(Zc=[0.5, np.nan]), "Zc is nan"),
        (dict(Zc=1.2), "from 0 to 1"),
        (dict(Z="rich"), "allowed: real numbers"),
        (dict(Z=[0, 1], c=[0, 1, 1]), "any that broadcast"),
        (dict(Z=1j), "allowed: real numbers"),
        (dict(Z=0.1, Chi=1), "no input 'Chi'; allowed: Zc, variance, chi"),
        (dict(Z=0.1, c=1, progress=0.1), "only one of them"),
    ],
)
def test_a_bad_input_is_named(igniting, inputs, message):
    with pytest.raises(sf.InputError, match=message):
        igniting.lookup(**inputs)


def test_failures_are_exceptions_and_doubts_are_warnings(igniting, tmp_path):
    with pytest.raises(ValueError, match="Did you mean strain") as caught:
        sf.solve(strian=3)
    assert caught.value.setting == "strian"
    with pytest.raises(sf.InputError, match="null character"):
        sf.solve(fuel="ethanol\0")
    with pytest.raises(sf.InputError, match="missing.sft"):
        sf.Table.read(tmp_path / "missing.sft")
    with pytest.raises(OSError, match="cannot write"):
        igniting.write(tmp_path / "no/folder")
    with pytest.warns(sf.FlameletWarning, match="extinguished") as said:
        sf.solve(**HYDROGEN, strain=1e5)
    assert said[0].filename == __file__


@pytest.mark.parametrize(
    "work",
    [
        "Table.build(progress='transported', heatLoss=True, path='t.sft', threads=1, **case)",
        "ignite(TOxidiser=1400, p=5e6, duration=1000, points=4000, **case)",
    ],
)
def test_ctrl_c_stops_long_work(work, tmp_path):
    script = f"""
import sys, threading, sprayflamelet as sf
case = dict(mechanism={str(in_package("gri30.yaml"))!r}, fuel="CH4")
try:
    if "ignite" in {work!r}: threading.Timer(1, print, ["begun"], dict(file=sys.stderr)).start()
    sf.{work}
except KeyboardInterrupt:
    for thread in threading.enumerate()[1:]: thread.join(5)
    print(threading.active_count(), sf.solve().TFlame > 0)
"""
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    as_in_a_terminal = dict(
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler)
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], cwd=tmp_path, env=WITH_PACKAGE, **pipes, **as_in_a_terminal
    ) as job:
        line = job.stderr.readline()
        assert "begun" in line or "flamelet " in line
        while "Table" in work and not list(tmp_path.glob("t.sft.partial/*")) and job.poll() is None:
            time.sleep(0.05)
        job.send_signal(signal.SIGINT)
        assert job.communicate(timeout=100)[0] == "1 True\n"
    assert not (tmp_path / "t.sft").exists()


@pytest.mark.parametrize("name", ["s_curve", "progress_table", "cantera_flames"])
def test_an_example_draws(name, tmp_path):
    run(sys.executable, ROOT / f"examples/python/{name}.py", cwd=tmp_path, env=WITH_PACKAGE)
    assert (tmp_path / f"{name}.png").stat().st_size > 10000
