"""The viscous stress of the stock solvers in our environment. conda-forge's v2412 needs a cure."""

import os

import numpy as np
import pytest

from support.foam import Case
from support.vessel import vessel

CELLS, SIZE, WIDTH, SPEED = 60, 0.06, 0.003, 1.0
DENSITY, VISCOSITY = 1e5 * 28.9 / (8314.46 * 300), 0.01
CURED = "Transpose" in os.environ.get("LD_PRELOAD", "")


def jet(path, wedge):
    """u = exp(-z^2 / 2 w^2) in a periodic box whose mesh moves along x. w^2 grows by 2 nu t."""
    case = Case.at(path)
    for folder in ("0", "constant", "system"):
        (path / folder).mkdir()
    low, side = (0, 0.02 * SIZE / 2) if wedge else (-SIZE / 2, 0.001)
    section = [(0 if wedge else -side, low), (0 if wedge else side, low)]
    section += [(side, SIZE / 2), (-side, SIZE / 2)]
    points = " ".join(f"({x} {y} {z})" for x in (0, 0.004) for y, z in section)
    b, f = (0, 4) if wedge else (1, 5)
    sides = "wedge" if wedge else "symmetryPlane"
    bottom = "" if wedge else "(0 1 5 4)"
    case.write(
        "system/blockMeshDict",
        f"""vertices ({points});
        blocks (hex (0 {b} 2 3 4 {f} 6 7) (1 {CELLS} 4) simpleGrading (1 1 1));
        boundary (in {{ type cyclic; neighbourPatch out; faces ((0 3 2 {b})); }}
        out {{ type cyclic; neighbourPatch in; faces ((4 {f} 6 7)); }}
        front {{ type {sides}; faces ((0 4 7 3)); }} back {{ type {sides}; faces (({b} 2 6 {f})); }}
        far {{ type patch; faces ((2 3 7 6) {bottom}); }});""",
    )
    case.write("system/controlDict", "startFrom startTime; startTime 0; stopAt endTime;")
    case.steps(200, 3 * WIDTH**2 * DENSITY / (2 * VISCOSITY) / 200)
    case.write(
        "system/fvSchemes",
        """ddtSchemes { default backward; } gradSchemes { default Gauss linear; }
        divSchemes { default Gauss linear; } laplacianSchemes { default Gauss linear corrected; }
        interpolationSchemes { default linear; } snGradSchemes { default corrected; }""",
    )
    case.write(
        "system/fvSolution",
        """solvers { ".*" { solver PBiCGStab; preconditioner diagonal; tolerance 1e-10; } }
        PIMPLE { nCorrectors 2; nOuterCorrectors 2; correctPhi no; }""",
    )
    case.write("constant/turbulenceProperties", "simulationType laminar;")
    case.write(
        "constant/thermophysicalProperties",
        f"""thermoType {{ type hePsiThermo; mixture pureMixture; transport const; thermo hConst;
        equationOfState perfectGas; specie specie; energy sensibleEnthalpy; }}
        mixture {{ specie {{ molWeight 28.9; }} thermodynamics {{ Cp 1000; Hf 0; }}
        transport {{ mu {VISCOSITY}; Pr 1; }} }}""",
    )
    case.write(
        "constant/dynamicMeshDict",
        """dynamicFvMesh dynamicMotionSolverFvMesh; motionSolver solidBody;
        solidBodyMotionFunction linearMotion; velocity (0.1 0 0);""",
    )
    z = np.tile(low + (SIZE / 2 - low) * (np.arange(CELLS) + 0.5) / CELLS, 4)
    U = " ".join(f"({u} 0 0)" for u in SPEED * np.exp(-0.5 * (z / WIDTH) ** 2))
    ends = '#includeEtc "caseDicts/setConstraintTypes"\nfar { type zeroGradient; }'
    for name, kind, unit, value in [
        ("U", "Vector", "0 1 -1 0", f"nonuniform List<vector> {z.size} ({U})"),
        ("p", "Scalar", "1 -1 -2 0", "uniform 1e5"),
        ("T", "Scalar", "0 0 0 1", "uniform 300"),
    ]:
        text = f"dimensions [{unit} 0 0 0]; internalField {value}; boundaryField {{\n{ends} }}"
        case.write(f"0/{name}", text, f"vol{kind}Field")
    case.run("blockMesh")
    return case


def peak(case):
    case.run("rhoPimpleFoam")
    return case.field("U")[:, 0].max() / SPEED


@pytest.mark.parametrize(("wedge", "exact"), [(False, 0.5), (True, 0.25)])
def test_a_jet_on_a_moving_mesh_decays_as_it_should(wedge, exact, tmp_path):
    found = peak(jet(tmp_path, wedge))
    print(f"{found:.4f}")
    assert found == pytest.approx(exact, rel=0.01)


@pytest.mark.skipif(not CURED, reason="this build needs no cure")
def test_without_the_cure_it_does_not(tmp_path, monkeypatch):
    monkeypatch.delenv("LD_PRELOAD")
    assert peak(jet(tmp_path, False)) < 0.48


def test_the_plugin_says_when_the_stresses_are_wrong(tmp_path, monkeypatch):
    case = vessel(tmp_path / "case", steps=1)
    case.coeffs("refinement 0.25;")
    assert "ARE WRONG" not in case.run("sprayFoam")
    if CURED:
        monkeypatch.delenv("LD_PRELOAD")
        assert "SHEAR STRESSES OF THIS RUN ARE WRONG" in case.run("sprayFoam")
