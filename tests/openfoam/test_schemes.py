"""Where nothing evaporates or burns, s and oxygen obey one equation. The solver's own oxygen is
therefore the judge of how the model reads the case's schemes."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from support.foam import RELEASE, Case
from support.solvers import REGION, adapt
from support.turbulent import frozen_eddies

AIR = 0.233
SOLVERS = ["fireFoam", "reactingParcelFoam", "coalChemistryFoam", "chtMultiRegionFoam"]
EACH = "(C2H5OH|O2|CO2|H2O|N2|h)"

# Entries of ddtSchemes, gradSchemes, divSchemes and laplacianSchemes.
SCHEMES = {
    "sharedLimiter": (
        "default Euler;",
        "default leastSquares;",
        "div(phi,Yi_h) Gauss limitedLinear 1;",
        "default Gauss linear corrected;",
    ),
    "oxygensOwn": (
        "default backward;",
        "grad(O2) cellLimited pointCellsLeastSquares 1;",
        f'div(phi,Yi_h) Gauss multivariateIndependent {{ "{EACH}" linearUpwind grad(O2); }};',
        "default Gauss harmonic limited corrected 0.2;",
    ),
    "selection": (
        "default CrankNicolson 0.7;" if RELEASE > 1912 else "default backward;",
        "default Gauss midPoint;",
        f'div(phi,Yi_h) Gauss multivariateSelection {{ "{EACH}" vanLeer; h Minmod; }};',
        "default Gauss midPoint corrected;",
    ),
    "bounded": (
        "ddt(rho,sFlamelet) bounded Euler;",
        "",
        "div(phi,Yi_h) Gauss upwind; div(phi,sFlamelet) bounded Gauss upwind;",
        "default Gauss linear orthogonal;",
    ),
}


@pytest.fixture
def mixing(tmp_path, tmp_path_factory):
    """Hot nitrogen against thin air, on a mesh that is up to 45 degrees from orthogonal."""
    case = Case.tutorial("counterflowSpray", tmp_path / "case")
    corners = "(0 0 {0}) (8 0 {0}) (14 7 {0}) (3 9 {0})"
    case.append("system/blockMeshDict", f"vertices ({corners.format(0)} {corners.format(1)});")
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", "14 8")
    case.replace("0/C2H5OH", "uniform 0.1", "uniform 0")
    case.replace("0/O2", "0.233", "0.2")
    case.replace("0/N2", "0.767", "0.8")
    case.replace("0/N2", "0.9", "1")
    case.append("0/T", "boundaryField { sprayInlet { value uniform 600; } }")
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    case.append("system/fvSolution", 'solvers { "(U|h|Yi).*" { tolerance 1e-13; } }')
    case.coeffs(
        f"fuel C2H5OH; carrierPatches (sprayInlet); oxidiser {{ O2 {AIR}; N2 {1 - AIR}; }}"
        "loading 0.2; diameter 2e-5; TLiquid 300; refinement 0.25;"
    )
    case.steps(25, 2e-4)
    stored, own = (p / "sprayFlamelet.sft" for p in (tmp_path.parent, case.path / "constant"))
    if stored.exists():
        shutil.copy(stored, own)
    yield case
    if own.exists():
        shutil.copy(own, stored)


def use(case, schemes):
    for kind, entries in zip(("ddt", "grad", "div", "laplacian"), SCHEMES[schemes], strict=True):
        case.append("system/fvSchemes", f"{kind}Schemes {{ {entries} }}")


def assert_s_is_oxygen(case, region=""):
    s, judge = case.field(f"{region}sFlamelet"), 1 - case.field(f"{region}O2") / AIR
    print(f"s differs from oxygen by {np.abs(s - judge).max():.1e}")
    assert np.ptp(s) > 0.5
    assert s == pytest.approx(judge, abs=1e-7)


@pytest.mark.parametrize("schemes", SCHEMES)
@pytest.mark.parametrize("ranks", [1, 2])
def test_s_is_transported_as_the_species_are(mixing, schemes, ranks):
    use(mixing, schemes)
    mixing.run("blockMesh")
    if ranks == 1:
        mixing.run("sprayFoam")
    else:
        mixing.write(
            "system/decomposeParDict", "numberOfSubdomains 2; method simple; coeffs { n (1 2 1); }"
        )
        mixing.run("decomposePar")
        mixing.run("mpirun", "-np", "2", "sprayFoam", "-parallel")
        mixing.run("reconstructPar")
    assert_s_is_oxygen(mixing)


@pytest.mark.skipif(RELEASE > 1912, reason="later releases have mended the scheme")
def test_an_unsound_time_scheme_is_refused(mixing):
    mixing.append("system/fvSchemes", "ddtSchemes { default CrankNicolson 0.7; }")
    mixing.run("blockMesh")
    assert "CrankNicolson, which does not conserve" in mixing.run("sprayFoam", status=1)


@pytest.mark.parametrize("solver", SOLVERS)
def test_in_other_solvers(mixing, solver):
    use(mixing, "sharedLimiter")
    # Those that solve for p_rgh diverge on the skewed mesh, with any combustion model or none.
    mixing.replace("system/blockMeshDict", r"\nvertices \(.*", "")
    mixing.run("blockMesh")
    adapt(mixing, solver).run(solver)
    assert_s_is_oxygen(mixing, REGION.get(solver, ""))


def with_eddies(case, solver):
    """Frozen ones, which carry heat twice as well as momentum."""
    use(case, "sharedLimiter")
    case.replace("system/blockMeshDict", r"\nvertices \(.*", "")
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    case.run("blockMesh")
    # alphat keeps the density of the start.
    case.append("0/T", "boundaryField { sprayInlet { value uniform 300; } }")
    frozen_eddies(case, Prt=0.5, alphat=3e-5)
    return adapt(case, solver)


@pytest.mark.parametrize("solver", ["fireFoam", "reactingFoam"])
def test_the_turbulent_schmidt_number_acts_once(mixing, solver, tmp_path):
    """At the solver's own number, it changes nothing."""
    plain = with_eddies(mixing, solver)
    same, other = (plain.copy(tmp_path / name) for name in ("same", "other"))
    same.coeffs(f"Sct {0.5 if solver == 'fireFoam' else 1};")
    other.coeffs("Sct 0.2;")
    for case in (plain, same, other):
        case.run(solver)
        assert_s_is_oxygen(case)
    gaps = [np.abs(case.field("O2") - plain.field("O2")).max() / AIR for case in (same, other)]
    print(gaps)
    assert gaps[0] < 0.005 and gaps[1] > 0.05


@pytest.mark.parametrize(("solver", "name"), [("fireFoam", "mine"), ("reactingFoam", "fireFoam")])
def test_a_solver_under_another_name(mixing, solver, name, tmp_path):
    # conda-forge's solvers find their libraries in ../lib.
    original = Path(shutil.which(solver))
    (tmp_path / "lib").symlink_to(original.parents[1] / "lib")
    (tmp_path / "bin").mkdir()
    with_eddies(mixing, solver).run(shutil.copy(original, tmp_path / "bin" / name))
    assert_s_is_oxygen(mixing)


def test_with_local_time_steps_and_relaxed_species(mixing):
    use(mixing, "sharedLimiter")
    mixing.steps(60, 1)
    mixing.append("system/fvSchemes", "ddtSchemes { default localEuler; }")
    mixing.append("system/fvSolution", "PIMPLE { maxCo 0.3; maxDeltaT 3e-4; }")
    mixing.append("system/fvSolution", 'relaxationFactors { equations { "(O2|N2).*" 0.6; } }')
    mixing.run("blockMesh")
    mixing.run("reactingFoam")
    assert_s_is_oxygen(mixing)


@pytest.mark.parametrize("schemes", ["sharedLimiter", "oxygensOwn"])
def test_on_a_deforming_mesh(mixing, schemes):
    use(mixing, schemes)
    mixing.write(
        "constant/dynamicMeshDict",
        'dynamicFvMesh dynamicMotionSolverFvMesh; motionSolverLibs ("libfvMotionSolvers.so");'
        "motionSolver velocityComponentLaplacian; component y; diffusivity uniform;",
    )
    mixing.write(
        "0/pointMotionUy",
        "dimensions [0 1 -1 0 0 0 0]; internalField uniform 0; boundaryField {"
        'outlet { type fixedValue; value uniform 0.3; } ".*Inlet" { type zeroGradient; }'
        "axis { type symmetryPlane; } sides { type empty; } }",
        "pointScalarField",
    )
    mixing.append("system/fvSolution", "PIMPLE { correctPhi no; }")
    mixing.append(
        "system/fvSolution", 'solvers { "cellMotion.*" { solver PCG; preconditioner DIC; } }'
    )
    mixing.run("blockMesh")
    mixing.run("sprayDyMFoam")
    assert (mixing.path / mixing.times()[-1] / "polyMesh/points").exists()
    assert_s_is_oxygen(mixing)


def test_across_a_sliding_interface(mixing):
    """Two blocks whose faces do not match."""
    use(mixing, "sharedLimiter")
    corners = " ".join(
        f"({x} 0 {z}) ({x + w} 0 {z}) ({x + w} 9 {z}) ({x} 9 {z})"
        for x, w in ((0, 1), (1, 7))
        for z in (0, 1)
    )
    mixing.append(
        "system/blockMeshDict",
        f"""vertices ({corners});
        blocks (hex (0 1 2 3 4 5 6 7) (2 5 1) simpleGrading (1 1 1)
                hex (8 9 10 11 12 13 14 15) (10 7 1) simpleGrading (1 1 1));
        boundary (
            sprayInlet {{ type patch; faces ((0 4 7 3)); }}
            airInlet {{ type patch; faces ((9 10 14 13)); }}
            outlet {{ type patch; faces ((3 7 6 2) (11 15 14 10)); }}
            axis {{ type symmetryPlane; faces ((0 1 5 4) (8 9 13 12)); }}
            left {{ type cyclicAMI; neighbourPatch right; faces ((1 2 6 5)); }}
            right {{ type cyclicAMI; neighbourPatch left; faces ((8 12 15 11)); }});""",
    )
    mixing.run("blockMesh")
    mixing.run("sprayFoam")
    assert_s_is_oxygen(mixing)


@pytest.mark.parametrize(
    ("entries", "used"),
    [
        ("", ["DILUPBiCGStab"] * 2),
        ("YiFinal { solver PBiCG; preconditioner DILU; }", ["DILUPBiCGStab", "DILUPBiCG"]),
        ('"sFlame.*" { solver smoothSolver; smoother GaussSeidel; }', ["smoothSolver"] * 2),
    ],
    ids=["Yi", "YiFinal", "pattern"],
)
def test_the_linear_solver_is_the_cases(mixing, entries, used):
    mixing.steps(1, 2e-4)
    mixing.append("system/fvSolution", f"solvers {{ {entries} }} PIMPLE {{ nOuterCorrectors 2; }}")
    mixing.run("blockMesh")
    lines = mixing.run("sprayFoam").splitlines()
    assert [line.split(":")[0] for line in lines if "Solving for sFlamelet," in line] == used
