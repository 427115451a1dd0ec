import json
import re

import numpy as np
import pytest

from support import ROOT
from support.foam import Case, read_csv

BORE = 10.5e-3


@pytest.fixture
def case(tmp_path):
    return Case.tutorial("pilotedSprayBurnerLES", tmp_path / "case")


def test_the_first_steps_burn_and_are_drawn(case):
    case.append("system/resolution", "duration 1e-3; averageFrom 2e-4; sampleGap 1.5;")
    case.control("writeInterval 1e-3;")
    case.coeffs("refinement 0.25; classes 2; strainMin 100;")
    case.run("./Allrun")
    log = (case.path / "log.sprayFoam").read_text()
    assert "nProcs : 2" in log and "carrierPatches  (jet); // inferred" in log
    assert float(log.split("heat release ")[-1].split()[0]) > 0
    # A reaction that ran backwards with the variance would chill the jet's edge, and ring.
    assert min(map(float, re.findall(r"T gas min/max +([0-9.]+)", log))) > 250

    means = read_csv(case.path / "results/means.csv")
    jet = means[(means["x"] < 1e-4) & (means["r"] < BORE / 2)]
    assert jet["U_rms"][-1] > jet["U_rms"][0] > 0.02 * jet["U"][0]
    assert jet["k_subgrid"].max() > 0 and np.isfinite(means["T_rms"]).all()
    plane = read_csv(case.path / "results/plane.csv")
    assert (
        plane["progress"][plane["T"] > 2000].min() > 100 * plane["progress"][plane["x"] > 0.1].max()
    )
    # The jet has not reached x / D = 10 yet.
    summary = json.loads((case.path / "results/summary.json").read_text())
    assert summary["TMeanPeak"] == pytest.approx(293, abs=5)
    for name in ("flame.png", "profiles.png"):
        assert (case.path / "results" / name).stat().st_size > 10000


def test_the_inflow_is_a_pipe_flow(case):
    """Evaluates the inlet's expressions, with a vector as three rows."""
    text = case.run("awk", "-f", "inflow.awk")
    time, eta, angle = np.meshgrid(
        np.linspace(0, 0.05, 500), [0.025, 0.5, 0.925], np.arange(8) * np.pi / 4, indexing="ij"
    )
    names = {"np": np, "vector": lambda *parts: np.array([part + 0 * eta for part in parts])}
    names |= {"cos": np.cos, "sqrt": np.sqrt, "t": time}
    names |= {"y": eta * BORE / 2 * np.cos(angle), "z": eta * BORE / 2 * np.sin(angle)}
    for line in re.findall(r'"(\w+ = [^"]+)"', text):
        line = re.sub(r"pos\(\)\.(.)\(\)", r"\1", line).replace("time()", "t")
        exec(re.sub(r"(\w+) & (\w+)", r"(\1 * \2).sum(0)", line.replace(".x()", "[0]")), names)
    friction = 24 * np.sqrt(0.3164 / 8 * (24 * BORE / 1.25e-5) ** -0.25)
    axial = (names["axial"] - names["axial"].mean(0)) / friction
    assert axial.std((0, 2)) == pytest.approx([0.85, 1.13, 2.07], rel=0.1)
    stress = (axial * names["rmsR"] * names["radial"]).mean((0, 2))
    assert stress == pytest.approx([0.025, 0.5, 0.925], abs=0.1)


def test_averages_around_the_axis_count_the_variance_between_points(case):
    rows = ["heading"]
    for i, angle in enumerate(np.arange(4) * np.pi / 2 + 0.4):
        c, s, sign = np.cos(angle), np.sin(angle), (-1) ** i
        # A steady radial velocity of 2 with a variance of 9 in time, and no swirl.
        row = [0.1, 0.01 * c, 0.01 * s, 1000 + 30 * sign, 1600, 1, 0, 20 + 3 * sign, 2 * c, 2 * s]
        rows.append(",".join(map(str, [*row, 16, 9 * c * c, 9 * c * s, 9 * s * s, 1 + i])))
    (case.path / "rings").write_text("\n".join(rows))
    ring = case.run("awk", "-f", "rings.awk", "rings").splitlines()[1:]
    assert np.array([row.split(",") for row in ring], float).tolist() == [
        pytest.approx([0.1, 0.01, 1000, 50, 1, 0, 20, 5, 3, 17, 2.5], abs=1e-4)
    ]


@pytest.mark.parametrize(
    "name", ["resolution", pytest.param("resolution.fine", marks=pytest.mark.slow)]
)
def test_the_nozzle_does_not_ring_at_short_steps(name, case):
    """With backward, one outer corrector and dpdt, the gas there is at 200 K within 1.5 ms."""
    chosen = re.findall(
        r"^(?:timeScheme|nOuter) .*", (case.path / "system" / name).read_text(), re.M
    )
    case.append("system/resolution", "\n".join([*chosen, "nAlong 10; length 22; stretch 1.2;"]))
    (case.path / "constant/inflow").write_text(case.run("awk", "-f", "inflow.awk"))
    for shape in ("ring", "plane"):
        (case.path / f"system/{shape}Points").touch()
    case.append("constant/combustionProperties", "combustionModel none;")
    case.steps(150, 1.2e-5)
    case.run("blockMesh")
    assert min(map(float, re.findall(r"T gas min/max +([0-9.]+)", case.run("sprayFoam")))) > 250


def test_fine_sets_up_a_case_for_a_cluster(case):
    case.append("system/resolution.fine", "nAlong 2; nRanks 4; ranks (1 2 2); sampleGap 5;")
    assert "mpirun -np 4 sprayFoam -parallel" in case.run("./Allrun", "-fine")
    assert "nCells: 22200" in (case.path / "log.blockMesh").read_text()
    assert not (case.path / "log.sprayFoam").exists()
    assert not (case.path / "constant/chosen").exists()


def test_a_mechanism_with_OH_has_it_written(case):
    radical = (
        "OH                      O   1H   1          G   200.000  3500.000 1000.00      1\n"
        " 3.50000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00    2\n"
        " 3.70000000E+03 2.00000000E+00 3.50000000E+00 0.00000000E+00 0.00000000E+00    3\n"
        " 0.00000000E+00 0.00000000E+00 3.70000000E+03 2.00000000E+00                   4\n"
    )
    text = (ROOT / "mechanisms/ethanol.inp").read_text().replace("N2 END", "N2 OH END")
    text = text.replace("END\nREACTIONS", f"{radical}END\nREACTIONS")
    name = "my $(scheme) 'a'.inp"
    (case.path / name).write_text(text)
    case.append("system/resolution.large", "nAlong 2; sampleGap 5;")
    case.run("./Allrun", "-mechanism", name, "-mesh", "large", "-prepare")
    assert (case.path / "constant/mechanism").read_text() == text
    assert (case.path / "constant/chosen").read_text() == "fields (OH);\n"
    assert "nCells: 4608" in (case.path / "log.blockMesh").read_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-mesh", "huge"], "-mesh is 'huge'; allowed: coarse, medium, large, fine"),
        (["-mechanism"], "-mechanism is ''; allowed: a Cantera YAML or Chemkin file"),
        (["-mechanism", "README.md"], "README.md'; allowed: a mechanism of ethanol"),
        (["-coarse"], "unknown option '-coarse'"),
    ],
)
def test_a_bad_option_keeps_the_last_run(options, message, case):
    (case.path / "results").mkdir()
    assert message in case.run("./Allrun", *options, status=1)
    assert (case.path / "results").exists()
