import re

import numpy as np
import pytest

from support.foam import Case, read_csv

COLUMNS = ("T", "CH4", "O2", "CO2", "H2O", "CO", "H2", "N2", "OH", "NO", "Z")
STATIONS = [f"radial-{x}" for x in (15, 30, 45, 60)]


def write_measurements(path, positions, temperatures):
    rows = [f"{x} 0.5 0 {T}" + " 1e-2" * 21 for x, T in zip(positions, temperatures, strict=True)]
    path.write_text("\r\n".join(["# r/d F Frms T(K) ...", *rows, ""]))


def test_the_first_iterations_are_drawn_with_measurements(tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    case.control("endTime 5; writeInterval 5;")
    case.coeffs("refinement 0.25; progress none;")
    before = {path for path in case.path.rglob("*") if "0" not in path.parts}
    results = case.path / "results"
    assert "RMS" not in case.run("./Allrun")
    assert "carrierPatches  (jet); // inferred" in (case.path / "log.reactingFoam").read_text()
    axis = read_csv(results / "centreline.csv")
    assert axis.dtype.names == ("x/d", *COLUMNS) and axis["x/d"][-1] > 80
    for name in STATIONS:
        assert read_csv(results / f"{name}.csv").dtype.names == ("r/d", *COLUMNS)
    plain = {path.stem: path.read_bytes() for path in results.glob("*.png")}
    assert sorted(plain) == ["centreline", *STATIONS]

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
    assert sorted(changed) == ["centreline", "radial-30"]

    case.run("./Allclean")
    assert set(case.path.rglob("*")) <= before


@pytest.mark.slow
def test_the_peak_is_the_measured_one_and_NO_the_same_at_a_third_of_the_step(tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    case.run("./Allrun", timeout=900)
    axis = read_csv(case.path / "results/centreline.csv")
    assert axis["T"].max() == pytest.approx(1945, abs=100)
    assert case.imbalance() < 0.005

    third = "maxCo 0.667; maxDeltaT 6.67e-4; alphaTemp 0.333;"
    case.append("system/fvSolution", f"PIMPLE {{ {third} }}")
    case.control("endTime 4500; writeInterval 1500;")
    case.run("reactingFoam", timeout=1500)
    for name in ("NO", "fixedNitrogen"):
        NO, shorter = case.field(name, "1500"), case.field(name)
        print(f"{name} changes by {np.abs(shorter - NO).max() / NO.max():.3f} of its peak")
        assert shorter == pytest.approx(NO, abs=0.1 * NO.max())
