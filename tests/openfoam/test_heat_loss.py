"""`heatLoss on` in laminar hydrogen flames, against the solver's direct chemistry."""

import shutil

import cantera as ct
import numpy as np
import pytest

from support.direct import add_chemistry, chemkin_of
from support.duct import duct
from support.foam import Case
from support.mechanisms import in_package
from support.solvers import radiate

HYDROGEN = str(in_package("h2o2.yaml"))
CELLS = 80


def counterflow(path, air):
    """Hydrogen in nitrogen against air, with a table that is for air of 700 K."""
    case = Case.tutorial("counterflowSpray", path)
    (case.path / "constant/sprayCloudProperties").unlink()
    (case.path / "0/C2H5OH").unlink()
    add_chemistry(case, chemkin_of(HYDROGEN, case.path))
    shutil.copy(case.path / "0/Ydefault", case.path / "0/H2")
    for name, fraction in (("H2", 0.05), ("N2", 0.95)):
        case.append(f"0/{name}", f"boundaryField {{ sprayInlet {{ value uniform {fraction}; }} }}")
    case.append("0/T", f"boundaryField {{ airInlet {{ value uniform {air}; }} }}")
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", f"{CELLS} 2")
    case.replace("0/U", r"0\.3 0 0", "0.6 0 0")
    case.coeffs("TOxidiser 700; transport unitySchmidt; points 50;")
    case.coeffs("mechanism case; heatLoss on;")
    case.run("blockMesh")
    return case


def settle(case, steps, step):
    case.steps(steps, step)
    case.control(f"endTime {float(case.times()[-1]) + steps * step:.9g};")
    case.control(f"writeControl runTime; writeInterval {steps * step:.9g};")
    case.run("reactingFoam")
    return case.field("T")[:CELLS], case.field("OH")[:CELLS]


@pytest.mark.parametrize(
    "loss",
    [
        "boundary",
        pytest.param("radiation", marks=pytest.mark.slow),
        pytest.param("none", marks=pytest.mark.slow),
    ],
)
def test_a_cooled_flame_is_that_of_direct_chemistry(loss, long, tmp_path):
    ours = counterflow(tmp_path / "ours", 300 if loss == "boundary" else 700)
    if loss == "radiation":
        radiate(ours, 8)  # It loses more than a tenth of the heat release.
    settle(ours, 800, 5e-5)

    def variant(name, text):
        case = Case.at(shutil.copytree(ours.path, tmp_path / name))
        case.append("constant/combustionProperties", text)
        return settle(case, 1500 if long else 600, 1e-5)

    T, OH = variant("cooled", "")
    exact_T, exact_OH = variant("direct", "combustionModel laminar;")
    _, plain_OH = variant("plain", "sprayFlameletCoeffs { heatLoss off; }")
    looked_up = Case.at(tmp_path / "cooled").field("TFlamelet")[:CELLS]
    gaps = [abs(one - exact_T).max() for one in (T, looked_up)]
    ratios = [one.max() / exact_OH.max() for one in (OH, plain_OH)]
    print(f"{loss}: peaks {T.max():.0f}, {looked_up.max():.0f} and direct {exact_T.max():.0f} K")
    print(f"worst gaps {np.round(gaps)} K; OH with and without the axis {np.round(ratios, 3)}")
    assert [T.max(), looked_up.max()] == pytest.approx([exact_T.max()] * 2, abs=30)
    assert ratios[0] == pytest.approx(1, abs=0.05)
    # Without the axis OH is a fifth too low in the adiabatic flame, which radiation undoes.
    assert loss == "radiation" or abs(ratios[0] - 1) < abs(ratios[1] - 1)


@pytest.mark.accuracy
def test_a_flame_goes_out_near_a_cold_wall(tmp_path):
    """A premixed flame runs into the closed end of a duct. It spends some 20 steps in a cell, so
    the heat release is averaged over every step."""
    gas = ct.Solution(HYDROGEN)
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(0.6, "H2", {"O2": 0.233, "N2": 0.767}, basis="mass")
    fresh, cells = gas.Y[gas.species_index("H2")], 60
    states = ct.SolutionArray(gas, cells)
    gas.equilibrate("HP")
    states[cells * 2 // 3 :].TPY = gas.TPY
    case = duct(tmp_path / "case", gas, "H2", 3e-3, states)
    case.append("0/T", "boundaryField { left { type fixedValue; value uniform 300; } }")
    case.coeffs(f'mechanism "{HYDROGEN}"; strainMin 100; strainMax 110; points 50;')
    case.coeffs("refinement 0.7; TOxidiser 300; TFuel 300; reactor constantPressure;")
    case.append("constant/thermophysicalProperties", "dpdt off;")
    case.steps(2000, 2e-6)
    case.control("""functions { mean { type fieldAverage; libs ("libfieldFunctionObjects.so");
        writeControl writeTime; fields (Qdot { mean on; prime2Mean off; base time; }); } }""")
    heat = {}
    for way in ("off", "on", "direct"):
        run = case.copy(tmp_path / way)
        if way == "direct":
            add_chemistry(run, chemkin_of(HYDROGEN, run.path))
            run.append("constant/combustionProperties", "combustionModel laminar;")
            shutil.copy(run.path / "0/H2O", run.path / "0/Ydefault")
            run.append("0/Ydefault", "internalField uniform 0;")
        else:
            # Direct chemistry has no thickening, which is 1.3 on these cells.
            run.coeffs(f"heatLoss {way}; thickenedFlame off;")
        run.run("reactingFoam")
        heat[way] = run.field("QdotMean") / run.field("QdotMean")[cells // 3]
        print(f"{way}: each cell's heat, over that far from the wall: {heat[way][:6].round(3)}")
        assert run.field("H2")[cells // 2] < 0.01 * fresh
    near = slice(cells // 3)
    assert heat["on"][near] == pytest.approx(heat["direct"][near], abs=0.15)
    assert heat["on"][0] < heat["direct"][0] < heat["off"][0]
