import re

import numpy as np
import pytest

from support.foam import Case
from support.vessel import vessel

SPECIES = {"C7H16": (7, 16, 0), "O2": (0, 0, 2), "CO2": (1, 0, 2), "H2O": (0, 2, 1)}
ATOMS = np.array([12.01115, 1.00797, 15.9994])  # OpenFOAM's


def formation_enthalpy(case, name):
    """From the case's own polynomials, per kmol."""
    lines = (case.path / "chemkin/therm.dat").read_text().splitlines()
    at = next(i for i, line in enumerate(lines) if line.split()[:1] == [name])
    a = [float(word) for word in re.findall(r"-?\d\.\d+E[+-]\d+", "".join(lines[at + 1 : at + 4]))][
        7:
    ]
    return 8314.47 * (a[5] + sum(a[i] * 298.15 ** (i + 1) / (i + 1) for i in range(5)))


@pytest.fixture(scope="module", params=["Euler", "backward"])
def burning(request, tmp_path_factory):
    case = vessel(tmp_path_factory.mktemp("vessel") / "case", steps=160)
    case.append("system/fvSolution", "PIMPLE { nOuterCorrectors 3; }")
    exact = "solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0;"
    case.append("system/fvSolution", f"solvers {{ Yi {{ {exact} }} }}")
    case.append("system/fvSchemes", f"ddtSchemes {{ default {request.param}; }}")
    case.control("writeInterval 20; functions { keep { type writeObjects; writeControl writeTime;")
    case.control('libs ("libutilityFunctionObjects.so"); objects (rho "sprayFlamelet:R_.*"); } }')
    case.run("sprayFoam")
    assert case.field("T").max() > 1200
    return case


def test_the_sources_conserve_elements_and_energy(burning):
    atoms = np.array(list(SPECIES.values()))
    molar_mass = atoms @ ATOMS
    formation = np.array([formation_enthalpy(burning, name) for name in SPECIES])
    for time in burning.times()[1:]:
        sources = [burning.field(f"sprayFlamelet:R_{name}", time) for name in SPECIES]
        moles = np.array(sources) / molar_mass[:, None]
        # Measured against what is converted, which is far less than the vessel holds.
        assert np.all(np.abs(atoms.T @ moles) <= 1e-10 * (atoms.T @ np.abs(moles)) + 1e-300)
        assert not burning.field("sprayFlamelet:R_N2", time).any()
        heat = burning.field("Qdot", time)
        assert heat.max() > 0
        assert heat == pytest.approx(-formation @ moles, rel=1e-6, abs=1e-12 * heat.max())


def test_the_solver_has_no_negative_species_to_clip(burning):
    """Clipped fuel would part carbon from hydrogen, and clipped oxygen would be exactly zero."""
    atoms = np.array(list(SPECIES.values()))
    Y = np.array([burning.field(name) for name in SPECIES])
    carbon, hydrogen, _ = atoms.T @ (Y / (atoms @ ATOMS)[:, None])
    assert hydrogen == pytest.approx(16 / 7 * carbon, abs=1e-12 * hydrogen.max())
    assert 0 < min(burning.field("O2", time).min() for time in burning.times()) < 1e-3


def test_by_an_option_the_temperature_follows_the_table(tmp_path):
    gaps = []
    for choice in ("enthalpy", "table"):
        case = Case.tutorial("counterflowSpray", tmp_path / choice)
        case.steps(300, 4e-5)
        # A table that is wrong on purpose shows which of the two leads.
        case.coeffs(f"temperature {choice}; TOxidiser 310; refinement 0.5;")
        case.run("blockMesh")
        case.run("sprayFoam")
        gap = np.abs(case.field("T") - case.field("TFlamelet"))
        gaps.append((np.median(gap[case.field("Z") < 1e-6]), gap.max()))
    assert gaps[0][0] > 9 and gaps[1][0] < 0.1
    assert gaps[1][1] < 0.5 * gaps[0][1]
