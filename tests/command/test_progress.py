"""ignite, and tables with a progress axis, as a user runs them."""

import json
import signal
import subprocess
import time

import cantera as ct
import numpy as np
import pytest

from support import ROOT, igniting_layer, run
from support.foam import read_csv
from support.mechanisms import in_package

HYDROGEN = ["--mechanism", in_package("h2o2.yaml"), "--fuel", "H2", "--points", 60]
HYDROGEN += ["--fuelStream", "H2:0.07,N2:0.93"]
TABLE = ["table", *HYDROGEN, "--TOxidiser", 1100, "--progress", "transported"]
TABLE += ["--refinement", 0.5, "--strainMin", 100]
SPRAY = ["table", "--fuel", "ethanol", "--mechanism", ROOT / "mechanisms/ethanol.inp"]
SPRAY += ["--progress", "transported", "--refinement", 0.25, "--points", 50, "--strainMin", 100]


def command(*words, **options):
    return run("sprayflamelet", *words, **options)


def as_json(*words):
    return json.loads(command(*words, "--json").stdout)


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("progress") / "h2.sft"
    command(*TABLE, "-o", path, "--threads", 2)
    return path


def test_ignite_gives_the_delay_and_the_history(tmp_path):
    words = ["ignite", *HYDROGEN, "--TOxidiser", 1100, "--strain", 400]
    found = as_json(*words, "-o", tmp_path / "history.csv")
    streams = (300, "H2:0.07,N2:0.93"), (1100, "O2:0.233,N2:0.767")
    theirs = igniting_layer.delay(ct.Solution("h2o2.yaml"), *streams, 400, 60)
    assert found["ignitionDelay"] == pytest.approx(theirs, rel=0.03)
    history = read_csv(tmp_path / "history.csv")
    assert np.interp(found["ignitionDelay"], history["time"], history["TMax"]) == pytest.approx(
        1500
    )
    steady = as_json("solve", *words[1:])["TFlame"]
    assert as_json(*words, "--duration", 0.02)["TMax"] == pytest.approx(steady, abs=5)
    command("plot", tmp_path / "history.csv", "-o", tmp_path / "history.svg")
    assert "TMax" in (tmp_path / "history.svg").read_text()


def test_cold_streams_never_ignite_and_a_flame_goes_out_past_its_fold():
    assert as_json("ignite", *HYDROGEN)["ignitionDelay"] is None
    fold = as_json("solve", *HYDROGEN, "--target", "extinction")["extinctionStrain"]
    below, beyond = (
        as_json("ignite", *HYDROGEN, "--burning", 0.5 * fold, "--strain", factor * fold)
        for factor in (0.9, 1.3)
    )
    assert below["extinctionTime"] is None and below["TMax"] > 1000
    assert 0 < beyond["extinctionTime"] < 50 / fold and beyond["TMax"] < 700


def test_the_axis_runs_from_the_fresh_gas_to_its_equilibrium(table):
    about = as_json("info", table)
    assert about["progressFall"] < 0.01 and about["settings"]["progressWeights"].count("H2O:1") == 1
    assert about["worstErrors"]["T"]["relative"] < 0.1 and list(about["axes"])[-1] == "progress"
    gas = ct.Solution("h2o2.yaml")
    lines = command("export", table).stdout.splitlines()[1:]
    for Zc in sorted({float(line.split(",")[0]) for line in lines})[1:-1]:
        s = (1 - Zc) ** 0.5
        streams = [ct.Quantity(gas, mass=mass, constant="HP") for mass in (s, 1 - s)]
        streams[0].TPY = 300, ct.one_atm, "H2:0.07,N2:0.93"
        streams[1].TPY = 1100, ct.one_atm, "O2:0.233,N2:0.767"
        mixed = streams[0] + streams[1]
        cell = ["lookup", table, "--Zc", Zc, "--chi", 0]
        assert as_json(*cell, "--progress", 0)["T"] == pytest.approx(mixed.T, abs=0.1)
        mixed.equilibrate("HP")
        assert as_json(*cell, "--progress", 1)["T"] == pytest.approx(mixed.T, abs=2)


def test_a_killed_build_resumes_to_the_same_bytes(table, tmp_path):
    words = ["sprayflamelet", *map(str, TABLE), "-o", str(tmp_path / "t.sft"), "--threads", "1"]
    with subprocess.Popen(words, stderr=subprocess.DEVNULL) as build:
        while build.poll() is None and len(list(tmp_path.glob("t.sft.partial/flamelet-*"))) < 25:
            time.sleep(0.005)
        build.send_signal(signal.SIGKILL)
    assert not (tmp_path / "t.sft").exists()
    assert "100 %" in run(*words).stderr
    assert (tmp_path / "t.sft").read_bytes() == table.read_bytes()


def test_given_weights_are_used(tmp_path):
    path = tmp_path / "t.sft"
    command(*TABLE, "--progressWeights", "H2O:2", "--variance", "none", "-o", path)
    assert as_json("info", path)["settings"]["progressWeights"] == "H2O:2"
    found = as_json("lookup", path, "--Zc", 0.96, "--chi", 1, "--progress", 0.1)
    assert found["H2O"] == pytest.approx(0.05, rel=0.01)


def test_a_spray_table_keeps_to_its_memory(tmp_path):
    words = [*SPRAY, "--refinement", 0.5, "-o", tmp_path / "t.sft"]
    assert "allowed: at least" in command(*words, "--memory", "10KiB", status=2).stderr
    done = command(*words, "--memory", "2MiB", "--json")
    assert 1 << 20 < json.loads(done.stdout)["bytes"] <= 2 << 20 and "thinned" in done.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["ignite", "--fuel", "ethanol"], "mechanism is missing"),
        (["ignite", *HYDROGEN, "--duration", "-1"], "--duration is '-1'; allowed"),
        (["ignite", *HYDROGEN, "--burning", "1e6"], "no flame to start from"),
        (["table", "--fuel", "ethanol", "--progress", "transported"], "together with a mechanism"),
        ([*TABLE, "--progressWeights", "XY:1"], "progressWeights needs the species 'XY'"),
        ([*TABLE, "--progressWeights", "N2:1"], "progressWeights is 'N2:1', a sum that does not"),
        ([*TABLE, "--progressWeights", "OH:1,O2:1"], "allowed: weights with a final product"),
        ([*TABLE, "--progressWeights", "H2O:0"], "allowed: some weight above 0"),
        ([*TABLE, "--tolerance", "0"], "tolerance is '0'"),
        ([*SPRAY, "--fuelPhase", "liquid"], "fuelPhase is 'liquid'"),
    ],
)
def test_bad_input_is_named(words, message, tmp_path):
    assert message in command(*words, "-o", tmp_path / "out", status=2).stderr
    assert not (tmp_path / "out").exists()
