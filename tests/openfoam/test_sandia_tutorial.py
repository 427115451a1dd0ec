import json
import re

import numpy as np
import pytest

from support.foam import Case, read_csv

COLUMNS = ("T", "CH4", "O2", "CO2", "H2O", "CO", "H2", "N2", "OH", "NO", "Z", "ZRms", "U")
STATIONS = [f"radial-{x}" for x in (15, 30, 45, 60)]


def write_measurements(path, positions, temperatures):
    rows = [f"{x} 0.5 0 {T}" + " 1e-2" * 21 for x, T in zip(positions, temperatures, strict=True)]
    path.write_text("\r\n".join(["# r/d F Frms T(K) ...", *rows, ""]))


def test_the_first_iterations_are_drawn_with_measurements(tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    case.control("endTime 5; writeInterval 5;")
    case.coeffs("refinement 0.25; progress none; heatLoss off;")
    before = {path for path in case.path.rglob("*") if "0" not in path.parts}
    results = case.path / "results"
    assert "K RMS from 16 measurements" in case.run("./Allrun")
    assert "carrierPatches  (jet); // inferred" in (case.path / "log.reactingFoam").read_text()
    axis = read_csv(results / "centreline.csv")
    assert axis.dtype.names == ("x/d", *COLUMNS) and axis["x/d"][-1] > 80
    for name in STATIONS:
        assert read_csv(results / f"{name}.csv").dtype.names == ("r/d", *COLUMNS)
    plain = {path.stem: path.read_bytes() for path in results.glob("*.png")}
    assert sorted(plain) == ["against-Z", "centreline", *STATIONS]

    summary = json.loads((results / "summary.json").read_text())
    measured = read_csv(case.path / "measured/D/velocity-centreline.csv")[:-1]
    misses = np.interp(measured["x/d"], axis["x/d"], axis["U"]) - measured["U"]
    assert summary["centreline"]["velocityRms"] == pytest.approx(
        np.sqrt(np.mean(misses**2)), rel=1e-3
    )
    assert summary["radial-15"]["measuredPeakCO"] == 0.027

    folder = tmp_path / 'it\'s "my" $(data) `here`'
    folder.mkdir()
    assert "has none of DCL.Yfav" in case.run("./Allpost", folder, status=1)
    positions = [5.25, 80]
    temperatures = np.interp(positions, axis["x/d"], axis["T"]) + [100, -100]
    write_measurements(folder / "DCL.Yfav", positions, temperatures)
    write_measurements(folder / "D30.Yfav", [-1, 2], [900, 600])
    printed = case.run("./Allpost", folder)
    assert "100 K RMS from 2 measurements, and 100 K at worst" in printed
    radial = read_csv(results / "radial-30.csv")
    misses = np.interp([1, 2], radial["r/d"], radial["T"]) - [900, 600]
    assert f"At x/d = 30\n    Temperature: {np.sqrt(np.mean(misses**2)):.0f} K RMS" in printed
    assert f"Peak of NO: {axis['NO'].max():.3g}; measured 0.01" in printed
    assert re.search(
        rf"Peak: {axis['T'].max():.0f} K .* measured {max(temperatures):.0f} K", printed
    )
    changed = [name for name in plain if (results / f"{name}.png").read_bytes() != plain[name]]
    assert sorted(changed) == ["against-Z", "centreline", "radial-30"]

    # Flame F takes the same table.
    case.run("./Allrun", "-flame", "F")
    assert "building the table" not in (case.path / "log.reactingFoam").read_text()
    assert sorted(path.stem for path in results.glob("*.png")) == sorted(plain)
    assert read_csv(results / "measured-centreline.csv")["T"].max() == 1940
    assert read_csv(results / "centreline.csv")["U"][0] == pytest.approx(2 * axis["U"][0], rel=0.05)

    case.run("./Allclean")
    assert set(case.path.rglob("*")) <= before


@pytest.mark.parametrize(("flame", "jet", "pilot"), [("D", 49.6, 11.4), ("F", 99.2, 22.8)])
def test_the_measured_profiles_carry_the_metered_flows(flame, jet, pilot, tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    printed = case.run(
        "awk", "-v", f"flame={flame}", "-f", "conditions.awk", f"measured/{flame}/exit.csv"
    )
    for name, bulk in (("jet", jet), ("pilot", pilot)):
        line = re.search(rf"^{name}U .*", printed, re.M)[0]
        r, U = np.array(re.findall(r"\((\S+) \((\S+) 0 0\)\)", line), float).T
        assert np.average(U, weights=r) == pytest.approx(bulk, rel=0.01)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-flame E", "-flame is 'E'; allowed: D, F"),
        ("-mechanism none.yaml", "-mechanism is 'none.yaml'"),
        ("-thermo Allrun", "-thermo needs -mechanism"),
        ("nowhere", "there is no folder"),
    ],
)
def test_a_bad_option_is_refused_before_anything_is_removed(options, message, tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    assert message in case.run("./Allrun", *options.split(), status=1)
    assert (case.path / "0").exists()


@pytest.mark.slow
def test_the_axis_is_the_measured_one_and_NO_the_same_at_a_third_of_the_step(tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    case.run("./Allrun", timeout=900)
    assert read_csv(case.path / "results/centreline.csv")["T"].max() == pytest.approx(1945, abs=100)
    axis = json.loads((case.path / "results/summary.json").read_text())["centreline"]
    assert axis["temperatureRms"] < 90
    assert axis["peakCO"] == pytest.approx(axis["measuredPeakCO"], rel=0.3)
    assert case.imbalance() < 0.005

    third = "maxCo 0.667; maxDeltaT 6.67e-4; alphaTemp 0.333;"
    case.append("system/fvSolution", f"PIMPLE {{ {third} }}")
    case.control("endTime 4000; writeInterval 1000;")
    case.run("reactingFoam", timeout=1500)
    for name in ("NO", "fixedNitrogen"):
        NO, shorter = case.field(name, "1000"), case.field(name)
        print(f"{name} changes by {np.abs(shorter - NO).max() / NO.max():.3f} of its peak")
        assert shorter == pytest.approx(NO, abs=0.1 * NO.max())
