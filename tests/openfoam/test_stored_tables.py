"""The case's cache, tables that the user names, and makeSprayFlameletTable."""

import json
import re
import shutil

import pytest

from support import table_file
from support.foam import Case

CACHE = "constant/sprayFlamelet.sft"
MPI = ("mpirun", "-np", "2")


@pytest.fixture
def case(tmp_path):
    made = Case.tutorial("counterflowSpray", tmp_path / "case")
    made.steps(3, 8e-5)
    made.control("startFrom startTime; startTime 0;")
    made.coeffs("refinement 0.25;")
    made.write(
        "system/decomposeParDict", "numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }"
    )
    made.run("blockMesh")
    return made


def builds(case, *command):
    log = case.run(*command or ["sprayFoam"], timeout=120)
    assert ("building the table" in log) != ("reused" in log)
    return "building the table" in log


def test_only_what_a_table_depends_on_rebuilds_it(case):
    assert builds(case)
    case.coeffs("diameter 31e-6;")
    assert builds(case)
    case.coeffs("loading 0;")
    assert builds(case)
    case.coeffs("diameter 47e-6; spread 3; classes 5; TLiquid 310;")
    assert not builds(case)


def test_a_cache_serves_until_a_setting_or_a_property_changes(case):
    assert builds(case)
    built = case.field("TFlamelet")
    case.coeffs("Cv 0.1;")
    assert not builds(case)
    assert (case.field("TFlamelet") == built).all()
    case.coeffs("TOxidiser 310;")
    assert builds(case)
    case.replace("constant/thermophysicalProperties", "-29996.1309", "-29990")
    assert builds(case)
    (case.path / CACHE).write_bytes((case.path / CACHE).read_bytes()[:-5])
    assert re.search("built anew, because .* is truncated", case.run("sprayFoam"))
    assert not builds(case)


def test_the_log_gives_the_worst_errors_or_says_that_it_cannot(case):
    log = case.run("makeSprayFlameletTable")
    worst = json.loads(case.run("sprayflamelet", "info", CACHE, "--json"))["worstErrors"]
    logged = re.search(r"worst errors: T (\S+) K, heatRelease (\S+) %, .*CO2 (\S+) %", log)
    expected = [worst["T"]["error"], *(100 * worst[k]["relative"] for k in ("heatRelease", "CO2"))]
    assert list(map(float, logged.groups())) == pytest.approx(expected, rel=0.05)
    assert not re.search(r"e\+\d+ (K|%|s)", log)
    sections = table_file.read((case.path / CACHE).read_bytes())
    del sections["errors"]
    (case.path / CACHE).write_bytes(table_file.write(sections))
    assert re.search(r"reused(.*\n)+.*worst errors: T \d.* not measured", case.run("sprayFoam"))


def test_the_utility_builds_what_the_case_would_on_any_ranks(case):
    assert builds(case)
    own = (case.path / CACHE).read_bytes()
    case.run("makeSprayFlameletTable", "-output", "serial.sft")
    case.run(*MPI, "makeSprayFlameletTable", "-parallel", "-output", "whole.sft")
    case.run("decomposePar")
    (case.path / CACHE).unlink()
    case.run(*MPI, "makeSprayFlameletTable", "-parallel")
    assert not builds(case, *MPI, "sprayFoam", "-parallel")
    (case.path / CACHE).rename(case.path / "decomposed.sft")
    assert builds(case, *MPI, "sprayFoam", "-parallel")
    for name in ("serial.sft", "whole.sft", "decomposed.sft", CACHE):
        assert (case.path / name).read_bytes() == own


def test_a_case_whose_cache_cannot_be_written_still_runs(case):
    # Permissions do not bind root, but nobody can put a file in a folder's place.
    (case.path / CACHE).mkdir()
    assert "the table is not cached" in case.run("sprayFoam")
    assert case.field("TFlamelet").max() > 1000


def test_a_named_table_is_checked_and_never_overwritten(case):
    table = case.path / "constant/my table.sft"
    case.coeffs('table "constant/my table.sft";')
    assert "cannot read" in case.run("sprayFoam", status=1)
    case.run("makeSprayFlameletTable")
    made = table.read_bytes()
    assert not builds(case)
    case.coeffs("TOxidiser 450; diameter 5e-5; oxidiser { O2 0.3; N2 0.7; }")
    case.replace("constant/thermophysicalProperties", "-29996.1309", "-49996.1309")
    case.run("decomposePar")
    for command in (["sprayFoam"], ["makeSprayFlameletTable"], [*MPI, "sprayFoam", "-parallel"]):
        log = case.run(*command, status=1, timeout=60)
        assert "TOxidiser: the case has 450, and the table 300" in log
        assert all(
            f"{name}: the case" in log for name in ("diameter", "oxidiser", "formation of C2H5OH")
        )
    assert table.read_bytes() == made and not (case.path / CACHE).exists()


def test_the_tutorial_runs_on_a_table_of_the_command(tmp_path):
    case = Case.tutorial("offlineTable", tmp_path / "case")
    shutil.rmtree(case.path / "system", ignore_errors=True)
    case.run("./Allrun")
    assert "reused" in (case.path / "log.sprayFoam").read_text()
    assert case.field("T").max() == pytest.approx(case.field("TFlamelet").max(), rel=0.08)
    assert case.field("T").max() > 1400
    assert json.loads((case.path / "results/state.json").read_text())["T"] > 1000
    assert (case.path / "results/slices.png").read_bytes().startswith(b"\x89PNG")
