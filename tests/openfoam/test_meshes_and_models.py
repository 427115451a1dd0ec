"""Parallel runs, restarts, patch types, changing meshes and turbulence models."""

import numpy as np
import pytest

from support.flat_flame import INNER, WIDTH, gradient_squared, viscosity
from support.foam import Case
from support.turbulent import les, placed_droplets, ras, with_vapour_source
from support.vessel import vessel

FIELDS = ("T", "TFlamelet", "Zc", "chi", "CO2")


def assert_same(one, other, tolerance):
    assert one.field("T").max() > 800
    for name in FIELDS:
        scale = np.abs(one.field(name)).max()
        print(f"{name}: {np.abs(one.field(name) - other.field(name)).max() / scale:.1e}")
        assert other.field(name) == pytest.approx(one.field(name), abs=tolerance * scale), name


def test_two_ranks_agree_with_one(tmp_path):
    serial, parallel = (with_vapour_source(tmp_path / name) for name in ("one", "two"))
    serial.run("sprayFoam")
    parallel.write(
        "system/decomposeParDict", "numberOfSubdomains 2; method simple; coeffs { n (1 2 1); }"
    )
    parallel.run("decomposePar")
    parallel.run("mpirun", "-np", "2", "sprayFoam", "-parallel")
    parallel.run("reconstructPar")
    assert_same(serial, parallel, 1e-6)


def test_a_restart_agrees_with_an_unbroken_run(tmp_path):
    whole, broken = (with_vapour_source(tmp_path / name) for name in ("whole", "broken"))
    whole.run("sprayFoam")
    broken.control("endTime 8e-4; writeInterval 40;")
    broken.run("sprayFoam")
    broken.control("endTime 1.6e-3;")
    broken.run("sprayFoam")
    assert_same(whole, broken, 1e-6)


LES_MODELS = ["Smagorinsky", "WALE", "kEqn", "dynamicKEqn", "SpalartAllmarasDES", "kOmegaSSTDES"]
CLOSURES = [
    pytest.param(les(model), closure, marks=[pytest.mark.slow] * ((i + j) % 2))
    for i, model in enumerate(LES_MODELS)
    for j, closure in enumerate(("algebraic", "transported"))
]
CLOSURES += [(ras(model), "transported") for model in ("kOmegaSST", "SpalartAllmaras")]
CLOSURES += [(ras(model), "algebraic") for model in ("kEpsilon", "realizableKE", "kOmegaSST")]
CLOSURES += [("simulationType laminar;", "transported")]


@pytest.mark.parametrize(
    ("turbulence", "closure"), CLOSURES, ids=lambda text: text.split("Model ")[-1].split(";")[0]
)
def test_each_turbulence_model_has_both_closures(turbulence, closure, tmp_path):
    case = placed_droplets(tmp_path / "case", turbulence)
    case.coeffs(f"variance {closure}; refinement 0.25;")
    case.control("writeInterval 1; purgeWrite 2;")
    if (
        closure == "algebraic"
    ):  # At the slow decay of the others, its variance would let nothing burn.
        case.append("0/omega", "internalField uniform 1100;")
    case.run("sprayFoam")
    assert case.field("T").max() > 600
    if "laminar" in turbulence:
        assert not case.field("sFlameletVariance").any()
    elif closure == "algebraic":
        assert_variance_is_in_balance(case, "LES" in turbulence, 0.01)
    else:
        # Its order of magnitude. The next test judges the equation itself.
        s, nut = case.field("sFlamelet"), case.field("nut")[INNER]
        time = float(case.times()[-1])
        decay = 24 * (viscosity(case, case.times()[-2]) + nut) / WIDTH**2 * ("LES" in turbulence)
        produced = 2 * nut * gradient_squared(s) * time
        variance = case.field("sFlameletVariance").max()
        assert 0.1 * (produced / (1 + decay * time)).max() < variance < 10 * produced.max()


def assert_variance_is_in_balance(case, filtered, tolerance, Cchi=2):
    """The last step sees the turbulence and the temperature of the one before."""
    before = case.times()[-2]
    s = case.field("sFlamelet")

    def inner(name):
        return np.broadcast_to(case.field(name, before), s.shape)[INNER]

    nut = inner("nut")
    diffusivity = viscosity(case, before) + nut
    if filtered:
        frequency = 24 * diffusivity / WIDTH**2
    elif "kOmega" in (case.path / "constant/turbulenceProperties").read_text():
        frequency = Cchi * 0.09 * inner("omega")
    else:
        frequency = Cchi * inner("epsilon") / inner("k")
    squared, s = gradient_squared(s), s[INNER]
    variance = np.minimum(2 * nut * squared / frequency, s * (1 - s))
    chi = 4 * s**2 * (2 * (diffusivity - nut) * squared + frequency * variance)
    for name, expected in (("sFlameletVariance", variance), ("chi", chi)):
        assert expected.max() > 0
        assert case.field(name)[INNER] == pytest.approx(expected, abs=tolerance * expected.max())


def test_a_variance_that_decays_fast_is_in_balance(tmp_path):
    case = placed_droplets(tmp_path / "case", ras("kEpsilon"))
    case.coeffs("variance transported; Cchi 20; refinement 0.25;")
    case.append("0/epsilon", "internalField uniform 9000;")
    case.append("0/k", "internalField uniform 1;")
    case.append("constant/turbulenceProperties", "RAS { turbulence off; }")
    case.control("writeInterval 1; purgeWrite 2;")
    case.run("sprayFoam")
    assert_variance_is_in_balance(case, False, 0.1, Cchi=20)


def test_local_time_stepping_reaches_the_same_flame(tmp_path):
    peaks = []
    for scheme, steps in (("Euler", 1500), ("localEuler", 3000)):
        case = Case.tutorial("counterflowSpray", tmp_path / scheme)
        case.replace("system/blockMeshDict", r"\nnAlong +4;", "\nnAlong 2;")
        case.coeffs("refinement 0.5;")
        case.steps(steps, 8e-5 if scheme == "Euler" else 1)
        case.append("system/fvSchemes", f"ddtSchemes {{ default {scheme}; }}")
        case.append("system/fvSolution", "PIMPLE { maxCo 0.2; maxDeltaT 1e-4; alphaTemp 0.05; }")
        case.run("blockMesh")
        case.run("reactingFoam")
        peaks.append(case.field("T").max())
    assert peaks[0] > 1100 and peaks[1] == pytest.approx(peaks[0], rel=0.02)


@pytest.mark.parametrize("kind", ["wedge", "cyclic", "symmetry"])
def test_constraint_patches(kind, tmp_path):
    case = placed_droplets(tmp_path / "case", ras("kOmegaSST"))
    mesh = "system/blockMeshDict"
    partner = {"front": "back", "back": "front"} if kind == "cyclic" else {}
    sides = [
        f"{name} {{ type {kind}; neighbourPatch {partner.get(name, 'none')}; faces (({face})); }}"
        for name, face in (("front", "0 3 2 1"), ("back", "4 5 6 7"))
    ]
    case.replace(mesh, r"\n    outlet ", "\n".join(["", *sides, "outlet "]))
    if kind == "wedge":
        # An annular wedge about an axis 30 mm away.
        corners = "(0 30 {0}) ($gap 30 {0}) ($gap 42 {1}) (0 42 {1})"
        case.append(mesh, f"vertices ({corners.format(-1, -1.4)} {corners.format(1, 1.4)});")
        case.write(
            "constant/places", "((2e-4 0.032 0) (2e-4 0.036 0) (2e-4 0.04 0))", "vectorField"
        )
    case.run("blockMesh")
    case.run("sprayFoam")
    assert case.field("T").max() > 800
    assert kind.encode() in (case.path / case.times()[-1] / "sFlamelet").read_bytes()
    Zc = case.field("Zc").reshape(4, 100)
    assert np.diff(Zc).min() > -1e-9 and Zc[:, 0].max() < 0.3 and Zc[:, -1].min() > 0.999


def test_the_fields_follow_mesh_refinement(tmp_path):
    case = vessel(tmp_path / "case", steps=120)
    case.write(
        "constant/dynamicMeshDict",
        "dynamicFvMesh dynamicRefineFvMesh; refineInterval 10; field CO2; lowerRefineLevel 1e-3;"
        "upperRefineLevel 1; unrefineLevel 10; nBufferLayers 1; maxRefinement 1; maxCells 20000;"
        "correctFluxes ((phi none)); dumpLevel false;",
    )
    case.append("system/fvSolution", 'solvers { "pcorr.*" { solver PCG; preconditioner DIC; } }')
    case.run("sprayDyMFoam")
    assert len(case.field("TFlamelet")) == len(case.field("sFlameletVariance")) > 9 * 20 * 9
    assert case.field("T").max() > 1200


def test_a_moving_mesh_gives_the_same_flame(tmp_path):
    """The mesh slides along a flame that is the same all along, so nothing should change."""
    still, moving = (placed_droplets(tmp_path / name) for name in ("still", "moving"))
    still.write("constant/dynamicMeshDict", "dynamicFvMesh staticFvMesh;")
    moving.write(
        "constant/dynamicMeshDict",
        'dynamicFvMesh dynamicMotionSolverFvMesh; motionSolverLibs ("libfvMotionSolvers.so");'
        "motionSolver solidBody; solidBodyMotionFunction linearMotion; velocity (0 0.01 0);",
    )
    for case in (still, moving):
        case.append("system/fvSolution", "PIMPLE { correctPhi no; }")
        case.run("sprayDyMFoam")
    assert (moving.path / moving.times()[-1] / "polyMesh/points").exists()
    assert moving.field("T") == pytest.approx(still.field("T"), rel=0.02)
    assert moving.field("Zc") == pytest.approx(still.field("Zc"), abs=0.02)
