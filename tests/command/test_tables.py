"""table, info, lookup, plot and export, as a user runs them."""

import json
import os
import re
import resource
import shutil
import signal
import subprocess
import time
import zlib

import numpy as np
import pytest

from support import ROOT, run, table_file
from support.core import Table, solve

SMALL = ["--fuel", "ethanol", "--refinement", "0.25"]
DATA = ROOT / "tests/data"


def command(*words, **options):
    return run("sprayflamelet", *words, **options)


def as_json(*words):
    return json.loads(command(*words, "--json").stdout)


def limited(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    path = tmp_path_factory.mktemp("a folder") / "a table.sft"
    command("table", *SMALL, "-o", path)
    return path


def test_the_default_table_holds_its_tolerance(tmp_path):
    done = command("table", "--fuel", "ethanol", "-o", tmp_path / "t.sft")
    assert "100 %" in done.stderr and "remaining" in done.stderr and "warning" not in done.stderr
    about = as_json("info", tmp_path / "t.sft")
    print(about)
    assert 1 < about["interpolationError"] <= about["tolerance"] == 5
    assert about["settings"]["fuel"] == "ethanol" and about["variables"]["T"] == "K"
    assert about["worstErrors"]["T"]["error"] == about["overallError"]
    sections = table_file.read((tmp_path / "t.sft").read_bytes())
    laminar = {name: values for name, values in sections.items() if not name.startswith("values.")}
    laminar |= {"values.0": sections["values.0"], "variables": np.frombuffer(b"T\tK\n", "u1")}
    # None of these is a flamelet of the table, nor one of its checks.
    for strain, loading in [(23, 0.2), (137, 0.2), (290, 0.2), (61, 0.13), (170, 0.3)]:
        flame = solve(model="twoWay", strain=strain, loading=loading)
        inside = np.flatnonzero((flame.s > 0.01) & (flame.s < 0.99))
        for i in [*inside[::12], np.argmax(flame.T)]:
            Z = None if loading == 0.2 else flame.Z[i]
            found = table_file.look_up(laminar, flame.Zc[i], flame.chi[i], 0, Z)["T"]
            assert found == pytest.approx(flame.T[i], abs=5), (strain, loading, flame.s[i])


def test_a_tighter_tolerance_refines_and_an_impossible_one_is_reported(tmp_path):
    gas = [
        "table",
        "--fuel",
        "ethanol",
        "--loading",
        "0",
        "--fuelStream",
        "fuel:1",
        "-o",
        tmp_path / "t",
    ]
    coarse, fine = (as_json(*gas, "--tolerance", tolerance) for tolerance in (20, 2))
    assert fine["interpolationError"] <= 2 < coarse["interpolationError"] <= 20
    assert fine["axes"]["variance"]["size"] > coarse["axes"]["variance"]["size"]
    beyond = as_json(*gas, "--tolerance", 0.5)
    assert beyond["interpolationError"] > 0.5 and "not reached" in beyond["warnings"][0]


def test_the_worst_errors_are_those_that_a_user_finds(tmp_path):
    """A coarse table with finite rates, against the flamelets halfway between its strains."""
    case = dict(fuel="ethanol", mechanism=ROOT / "mechanisms/ethanol.inp", fuelStream="fuel:1")
    case |= dict(loading=0, points=100)
    words = [f"--{name}={value}" for name, value in case.items()]
    words += ["--variance=none", "--tolerance=5000", "--refinement=0.25"]
    about = as_json("table", *words, "--strainMin=20", "--strainMax=80", "-o", tmp_path / "t")
    flame = solve(strain=40, **case)
    inside = (flame.s > 0.01) & (flame.s < 0.99)
    found = Table.read(tmp_path / "t").lookup(flame.Zc, flame.chi)
    for name in ("T", "C2H5OH", "O2", "CO2", "H2O"):
        own = getattr(flame, name)[inside]
        error = np.abs(getattr(found, name)[inside] - own).max()
        span = np.ptp(own) if name == "T" else own.max()
        expected = {"error": error, "relative": error / span}
        assert about["worstErrors"][name] == pytest.approx(expected, rel=0.02), name
    # Ethanol's vapour gives 27.7 MJ/kg, with 2.084 kg of oxygen.
    left = [np.minimum(one.C2H5OH, one.O2 / 2.084)[inside] for one in (found, flame)]
    heat = 27.7e6 * np.abs(left[0] - left[1]).max()
    assert about["worstErrors"]["heatRelease"]["error"] == pytest.approx(heat, rel=0.02)


def test_large_errors_are_warned_of_in_plain_numbers(tmp_path):
    words = ["--diameter=60e-6", "--strainMin=1200", "--strainMax=30000", "--variance=none"]
    done = command("table", *SMALL, *words, "--tolerance=5000", "-o", tmp_path / "t")
    assert re.search(r"warning: large errors: the table misses .* by \d+ .* strain", done.stderr)
    assert "strainMax" in done.stderr and "e+" not in done.stdout + done.stderr
    assert as_json("info", tmp_path / "t")["warnings"][-1].endswith("in such flames")


@pytest.mark.parametrize("words", [["table", *SMALL], ["solve"]])
def test_a_file_and_then_its_folder_are_synced(words, tmp_path):
    spy = ROOT / "tests/drivers/log_syncs.c"
    run("cc", "-shared", "-fPIC", spy, "-o", tmp_path / "spy.so")
    environment = os.environ | {"LD_PRELOAD": str(tmp_path / "spy.so")}
    log = command(*words, "-o", "made", cwd=tmp_path, env=environment).stderr
    calls = re.findall(r"^called (fsync .*|rename made)$", log, re.M)
    assert calls == ["fsync file", "rename made", "fsync folder"]


def test_the_manual_is_enough_to_read_a_table(small):
    sections = table_file.read(small.read_bytes())
    assert table_file.columns(sections["settings"]) == as_json("info", small)["settings"]
    for controls in [{"Zc": 0.9, "chi": 5}, {"Zc": 0.6, "chi": 80, "variance": 0.03, "Z": 1.7}]:
        found = as_json("lookup", small, *[f"--{name}={value}" for name, value in controls.items()])
        del found["warnings"]
        assert found == pytest.approx(table_file.look_up(sections, **controls), rel=2e-5, abs=1e-6)


@pytest.mark.parametrize("name", sorted(path.stem for path in DATA.glob("format1*.sft")))
def test_a_released_table_opens_whole(name):
    sections = table_file.read((DATA / f"{name}.sft").read_bytes())
    about = as_json("info", DATA / f"{name}.sft")
    assert about["settings"] == table_file.columns(sections["settings"])
    assert about["variables"] == table_file.columns(sections["variables"])
    assert about["worstErrors"].pop("T") == {"error": about["overallError"], "relative": None}
    assert all(one == {"error": None, "relative": None} for one in about["worstErrors"].values())
    assert re.search("heatRelease +not measured", command("info", DATA / f"{name}.sft").stdout)
    lines = command("export", DATA / f"{name}.sft").stdout.splitlines()
    nodes = np.loadtxt(lines[1:], delimiter=",")
    for v in range(len(about["variables"])):
        assert nodes[:, 4 + v] == pytest.approx(sections[f"values.{v}"], rel=1e-7)
    assert 1500 < nodes[:, 4].max() < 2500


def test_threads_and_a_settings_file_change_no_byte(small, tmp_path):
    (tmp_path / "my settings").write_text("fuel = ethanol\r\nrefinement = 1\r\n", "utf-16")
    for threads in (1, 3):
        words = [tmp_path / "my settings", "--refinement", 0.25, "--threads", threads]
        command("table", *words, "-o", tmp_path / "t.sft")
        assert (tmp_path / "t.sft").read_bytes() == small.read_bytes()
    assert sorted(os.listdir(tmp_path)) == ["my settings", "t.sft"]


def test_a_killed_build_keeps_the_old_table_and_resumes(small, tmp_path):
    words = [
        "table",
        "--fuel",
        "n-heptane",
        "--refinement",
        "0.5",
        "--variance",
        "none",
        "--threads",
        "1",
        "-o",
    ]
    path, partial = tmp_path / "t.sft", tmp_path / "t.sft.partial"
    shutil.copy(small, path)
    with subprocess.Popen(["sprayflamelet", *words, path], stderr=subprocess.DEVNULL) as build:
        while len(list(partial.glob("*"))) < 6 and build.poll() is None:
            time.sleep(0.002)
        build.kill()
    assert build.returncode == -signal.SIGKILL and path.read_bytes() == small.read_bytes()
    saved = sorted(file for file in partial.iterdir() if file.suffix != ".tmp")
    saved[0].write_bytes(saved[0].read_bytes()[:-9])
    before = {file: file.stat().st_ino for file in saved}
    # The disk fills as the table is written, so the flamelets stay to be looked at.
    failed = command(*words, path, status=1, **limited(resource.RLIMIT_FSIZE, 40000))
    assert f"cannot write '{path}'" in failed.stderr and path.read_bytes() == small.read_bytes()
    assert [file.stat().st_ino == before[file] for file in saved] == [False] + [True] * (
        len(saved) - 1
    )
    command(*words, path)
    command(*words, tmp_path / "unbroken.sft")
    assert path.read_bytes() == (tmp_path / "unbroken.sft").read_bytes()
    assert sorted(os.listdir(tmp_path)) == ["t.sft", "unbroken.sft"]


def test_jobs_that_share_a_file_leave_one_whole(small, tmp_path):
    words = ["sprayflamelet", "table", *SMALL, "--threads", "1", "-o", tmp_path / "t.sft"]
    jobs = [
        subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        for _ in range(4)
    ]
    assert [job.wait(120) for job in jobs] == [0] * 4
    assert (tmp_path / "t.sft").read_bytes() == small.read_bytes()


def forgeries(data):
    whole = table_file.read(data)
    squeezer = zlib.compressobj(1)
    endless = b"".join(squeezer.compress(bytes(1 << 24)) for _ in range(24)) + squeezer.flush()
    huge = {axis: np.linspace(0, 1, 4000) for axis in table_file.AXES[:4]}
    nodes = len(whole["values.0"])
    yield b"", "empty"
    yield b"x,T\n0,300\n" * 9, "not a sprayFlamelet table"
    yield data[:-1], "truncated"
    yield data + b"\0", "goes on after"
    yield data[:900] + bytes([data[900] ^ 4]) + data[901:], "checksum"
    yield table_file.write(whole, version=3), "version 3, which is newer"
    yield table_file.write(whole, size=1 << 42), "limits are"
    yield table_file.write(whole, size=1 << 32), "truncated"
    yield table_file.write(whole | huge), "limit is"
    for section, cause in [
        ((4, 1 << 40, endless), "limits are"),
        ((4, nodes, endless), "does not inflate"),
    ]:
        yield (
            table_file.write(whole | {"values.0": table_file.section("values.0", *section)}),
            cause,
        )
    yield table_file.write(whole | {"values.1": whole["values.1"] * np.nan}), "beyond the allowed"
    yield table_file.write(whole | {"axis.0": whole["axis.0"][::-1].copy()}), "must rise"
    yield table_file.write(whole | {"axes": whole["axes"][1:]}), "do not begin with Zc"
    for index, value, cause in [(0, 0, "does not go with"), (12, 5, "outside the allowed")]:
        maps = whole["axes.maps"].copy()
        maps[index] = value
        yield table_file.write(whole | {"axes.maps": maps}), cause


def test_a_bad_file_is_refused_by_name_in_little_memory(small, tmp_path):
    path = tmp_path / "bad one.sft"
    small_machine = limited(resource.RLIMIT_AS, 200 << 20) | {
        "env": os.environ | {"OMP_NUM_THREADS": "1"}
    }
    for data, cause in forgeries(small.read_bytes()):
        path.write_bytes(data)
        message = command("info", path, status=2, **small_machine).stderr
        assert f"'{path}'" in message and cause in message
    assert "signature" in command("info", "/dev/zero", status=2, **small_machine).stderr
    path.write_bytes(table_file.write(table_file.read(small.read_bytes()) | {"later": np.ones(3)}))
    assert as_json("info", path)["axes"] == as_json("info", small)["axes"]


def test_exports_hold_the_nodes(small, tmp_path):
    command("export", small, "--varianceNode", 0, "-o", tmp_path / "t.csv")
    rows = np.genfromtxt(tmp_path / "t.csv", delimiter=",", names=True)
    row = rows[np.argmax(rows["CO2"] * (rows["Zc"] < 0.99))]
    found = as_json("lookup", small, *[f"--{name}={row[name]}" for name in ("Zc", "chi", "Z")])
    assert found["T"] == pytest.approx(row["T"], abs=0.05)
    command("export", small, "-o", tmp_path / "t.vtk")
    data = (tmp_path / "t.vtk").read_bytes()
    sizes = [as_json("info", small)["axes"][name]["size"] for name in ("Z", "chi", "Zc")]
    assert "DIMENSIONS {} {} {}\n".format(*sizes).encode() in data
    head = f"\nT 1 {len(rows)} float\n".encode()
    assert np.frombuffer(data, ">f4", len(rows), data.index(head) + len(head)) == pytest.approx(
        rows["T"]
    )


@pytest.mark.parametrize(
    ("words", "labels"),
    [
        ([], ["at Zc 0.75"]),
        (["--chi", "1,50", "--y", "T,O2", "--x", "s"], ["O2, chi 1", "T, chi 50"]),
        (["--x", "Z", "--Zc", "0.8", "--chi", "9", "--variance", "0,0.1"], ["variance 0.1"]),
    ],
)
def test_slices_are_drawn(words, labels, small, tmp_path):
    command("plot", small, *words, "-o", tmp_path / "p.svg")
    assert all(label in (tmp_path / "p.svg").read_text() for label in labels)


def test_the_commands_take_further_axes_from_the_file(small, tmp_path):
    path = tmp_path / "six.sft"
    path.write_bytes(table_file.with_six_axes(small.read_bytes()))
    axes = as_json("info", path)["axes"]
    assert list(axes) == ["Zc", "variance", "chi", "Z", "progress", "p"]
    assert axes["progress"] == {"size": 3, "min": 0.1, "max": 0.3, "unit": ""}
    assert axes["p"] == {"size": 2, "min": 1e5, "max": 3e5, "unit": "Pa"}
    cell = ["--Zc=0.6", "--chi=80", "--variance=0.03", "--Z=1.7"]
    T = as_json("lookup", small, *cell)["T"]
    assert as_json("lookup", path, *cell)["T"] == pytest.approx(T, rel=1e-5)
    found = as_json("lookup", path, *cell, "--progress", 0.25, "--p", 2e5)
    assert found["T"] == pytest.approx(1.75 * 2 * T, rel=1e-5)
    assert "beyond" in str(as_json("lookup", path, *cell, "--p", 4e5)["warnings"])
    assert "unknown flag" in command("lookup", small, *cell, "--progress=1", status=2).stderr
    plain, wide = (
        np.genfromtxt(
            command("export", *words, "--varianceNode=1", "--ZcNode=4").stdout.splitlines(),
            delimiter=",",
            names=True,
        )
        for words in ([small], [path, "--progressNode=1", "--pNode=1"])
    )
    assert wide["T"] == pytest.approx(1.4 * 3 * plain["T"], rel=1e-6)
    assert wide["progress"] == pytest.approx(0.18) and wide["Z"] == pytest.approx(plain["Z"])
    command("export", path, "--ZNode=2", "-o", tmp_path / "t.vtk")
    sizes = f"DIMENSIONS 3 {axes['chi']['size']} {axes['Zc']['size']}\n"
    assert sizes.encode() in (tmp_path / "t.vtk").read_bytes()
    command("plot", path, *cell, "--x=progress", "--p=1e5,2e5", "-o", tmp_path / "p.svg")
    assert "p 200000" in (tmp_path / "p.svg").read_text()


def test_memory_bounds_a_table_and_says_what_error_is_left(tmp_path):
    words = ["table", *SMALL, "--tolerance=10", "--strainMax=100", "-o", tmp_path / "t.sft"]
    refused = command(*words, "--memory=20 KiB", status=2).stderr
    assert "memory is '20 KiB'; allowed: at least" in refused and "pass 1" not in refused
    assert "512MiB" in command(*words, "--memory=2 bushels", status=2).stderr
    assert not os.listdir(tmp_path)
    least = 1024 * int(re.search(r"(\d+) KiB, which", refused)[1])
    errors = []
    for memory in (least, 4 * least):
        about = as_json(*words, "--memory", memory)
        nodes = np.prod([axis["size"] for axis in about["axes"].values()])
        assert 0.7 * memory < 4 * nodes * len(about["variables"]) < about["bytes"] <= memory
        left = re.search(r"memory of .* leaves an error of (\S+) K", str(about["warnings"]))
        errors.append(about["interpolationError"])
        assert float(left[1]) == pytest.approx(errors[-1], rel=0.01)
    # Four times the nodes, spread evenly over four axes, would halve an error of second order.
    assert errors[1] < errors[0] / 2
    (tmp_path / "settings").write_text("memory 2 GiB\n")
    about = as_json(*words, tmp_path / "settings")
    assert about["settings"]["memory"] == "2 GiB"
    assert about["interpolationError"] <= 10 and not about["warnings"]


def test_memory_holds_where_extinction_lies_far(tmp_path):
    words = ["table", "--fuel=ethanol", f"--mechanism={ROOT}/mechanisms/ethanol.inp", "--loading=0"]
    words += ["--fuelStream=fuel:1", "--TOxidiser=700", "--strainMin=600", "--variance=none"]
    words += ["--tolerance=5000", "-o", tmp_path / "t.sft"]
    least = int(
        re.search(r"(\d+) KiB, which", command(*words, "--memory=1KiB", status=2).stderr)[1]
    )
    free, tight = as_json(*words), as_json(*words, f"--memory={least}KiB")
    assert tight["bytes"] <= 1024 * least < free["bytes"]
    assert tight["axes"]["chi"]["max"] == free["axes"]["chi"]["max"]
    assert f"memory of {least}KiB" in str(tight["warnings"])


def test_bad_input_is_named(small, tmp_path):
    for words, status, expected in [
        (["table", "-o", tmp_path / "t"], 2, "--fuel"),
        (["table", *SMALL], 2, "-o FILE"),
        (["table", *SMALL, "--threads", "0", "-o", tmp_path / "t"], 2, "--threads is '0'"),
        (["table", *SMALL, "-o", tmp_path / "no/t"], 1, "No such file"),
        (["table", *SMALL, "-o", "/dev/full"], 1, "No space"),
        (["lookup", small, "--Zc", "nan", "--chi", "1"], 2, "--Zc is 'nan'"),
        (["lookup", small, "--Zc", "1.2", "--chi", "1"], 2, "from 0 to 1"),
        (["lookup", small, "--Zc", "0.5"], 2, "--chi"),
        (["export", small, "-o", tmp_path / "t.xls"], 2, ".vtk"),
        (["plot", small, "--Zc", "0.5", "-o", tmp_path / "p.png"], 2, "run along it"),
    ]:
        assert expected in command(*words, status=status).stderr
    assert not os.listdir(tmp_path)
    assert "above" in as_json("lookup", small, "--Zc", 0.7, "--chi", 1e7)["warnings"][0]
