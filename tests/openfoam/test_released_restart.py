"""tests/data/restart is a turbulent counterflow that commit 543a6d0 ran with reactingFoam. It wrote
the start time, and from it the fields in `expected`, after one step. Commit 706154e wrote those
in `expected/fine`, after 2500 steps of 0.2 microseconds.

tests/data/release-1.1.0/restart is a steady hydrogen flame that commit 706154e wrote, with a
progress variable, heat loss and NO. `expected` has more of its fields at the same time."""

import re
import shutil

import pytest

from support import ROOT
from support.foam import Case
from support.solver_log import warnings


def restarted(path, edit="", control=""):
    shutil.copytree(ROOT / "tests/data/restart", path)
    case = Case.at(path)
    case.append("system/fvSchemes", edit)
    case.control(control)
    case.run("blockMesh")
    case.log = case.run("reactingFoam")
    return case


@pytest.fixture(scope="module")
def continued(tmp_path_factory):
    return restarted(tmp_path_factory.mktemp("restart") / "case")


def test_what_was_read_off_the_cells_is_remembered(continued):
    """No inlet brings air, and by now the flame has warmed every cell."""
    assert continued.field("T", continued.times()[0]).min() > 301
    assert float(re.search(r"TOxidiser +([\d.]+);", continued.log)[1]) == 300
    assert float(re.search(r"oxidiser +\{.*?\bO2 ([\d.]+);", continued.log)[1]) == 0.233


def assert_as_expected(case, time, folder, names, tolerance):
    for name in names:
        expected, found = case.field(name, f"expected/{folder}"), case.field(name, time)
        print(f"{name}: {abs(found - expected).max() / expected.max():.1e}")
        assert found == pytest.approx(expected, abs=tolerance * expected.max()), name


def test_the_first_step_is_as_it_was(continued):
    names = ("sFlamelet", "sFlameletVariance", "Zc", "chi")
    assert_as_expected(continued, continued.times()[1], "1", names, 1e-6)


def test_the_run_goes_on_as_it_did(tmp_path):
    """The released sources lag by a step, so they are right only at a short one. These fields
    depend on the table as well, which is built anew."""
    case = restarted(tmp_path / "case", control="deltaT 2e-7; writeInterval 100;")
    assert_as_expected(case, "0.0055", "fine", ("sFlamelet", "sFlameletVariance", "T", "CO2"), 1e-3)


def test_a_bounded_time_scheme_burns_the_same(continued, tmp_path):
    """It differs from the plain one in the density's change, but carries the same mass over."""
    bounded = restarted(
        tmp_path / "case", r'ddtSchemes { "ddt\(rho,[A-Z0-9]{2,}\)" bounded Euler; }'
    )
    first = continued.times()[1]
    for name in ("Qdot", "sFlamelet"):
        expected = continued.field(name, first)
        assert bounded.field(name, first) == pytest.approx(expected, abs=1e-9 * expected.max())


def test_a_flame_with_progress_and_NO_goes_on(tmp_path):
    data = ROOT / "tests/data/release-1.1.0"
    case = Case.at(shutil.copytree(data / "restart", tmp_path / "case"))
    shutil.copy(data / "layers.sft", case.path)
    case.run("blockMesh")
    log = case.run("reactingFoam")
    assert "ignited at time 0;" in log and "ignition at" not in log and not warnings(log)
    for name in ("T", "progress", "fixedNitrogen", "sFlamelet"):
        expected = case.field(name, "0.06")
        assert case.field(name) == pytest.approx(expected, abs=0.02 * expected.max()), name
    for name in ("Qdot", "NO"):
        assert case.field(name).sum() == pytest.approx(case.field(name, "expected").sum(), rel=0.05)
