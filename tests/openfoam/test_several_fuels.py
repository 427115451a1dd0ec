"""OpenFOAM's DLR flame A, whose fuel is methane and hydrogen."""

import re

import cantera as ct
import numpy as np
import pytest

from support.foam import Case
from support.solver_log import warnings
from support.vessel import two_lines

GAS = ct.Solution("gri30.yaml")
ATOMS = {"C": 12.01115, "H": 1.00797, "O": 15.9994, "N": 14.0067}  # OpenFOAM's
MAIN = ("CH4", "H2", "O2", "CO2", "H2O")


def flame_a(path, steps):
    case = two_lines(Case.example("combustion/reactingFoam/RAS/DLR_A_LTS", path))
    if (case.path / "0/T.orig").exists():
        (case.path / "0/T.orig").rename(case.path / "0/T")
    case.steps(steps, 1)
    writer = 'type writeObjects; libs ("libutilityFunctionObjects.so"); writeControl writeTime;'
    case.control(f'functions {{ rates {{ {writer} objects ("sprayFlamelet:R_.*"); }} }}')
    case.run("blockMesh")
    return case


@pytest.mark.parametrize("entries", ["", "mechanism case; refinement 0.5; strainMin 100;"])
def test_both_fuels_burn_and_keep_elements_and_energy(entries, tmp_path):
    case = flame_a(tmp_path / "case", 40)
    case.coeffs(entries)
    assert not warnings(case.run("reactingFoam"))
    names = [path.name.split("R_")[1] for path in (case.path / "40").glob("*:R_*")]
    assert set(MAIN) <= set(names)
    rates = np.array(np.broadcast_arrays(*[case.field(f"sprayFlamelet:R_{k}") for k in names]))
    atoms = np.array([[GAS.n_atoms(name, element) for name in names] for element in ATOMS])
    moles = rates / (list(ATOMS.values()) @ atoms)[:, None]
    assert np.abs(atoms @ moles).max() < 1e-5 * np.abs(moles).max()
    assert np.abs(rates.sum(0)).max() < 1e-12 * np.abs(rates).max()
    GAS.TP = 298.15, ct.one_atm
    heat = case.field("Qdot")
    assert -GAS[names].partial_molar_enthalpies @ moles == pytest.approx(
        heat, abs=1e-3 * heat.max()
    )
    assert rates[names.index("CH4")].sum() < 0 and rates[names.index("H2")].sum() < 0

    GAS.TP = 292, ct.one_atm
    GAS.set_equivalence_ratio(1, "CH4:0.221,H2:0.332,N2:0.447", "O2:0.21,N2:0.79")
    GAS.equilibrate("HP")
    assert 1400 < case.field("TFlamelet").max() < GAS.T + 60 and case.field("T").max() > 1400


def test_local_time_steps_do_not_collapse(tmp_path):
    """The first step mixes much fuel with air, and the solver shortens its steps to burn that."""
    case = flame_a(tmp_path / "case", 100)
    (case.path / "constant/reactionsGRI").write_text(
        "species (CH4 H2 O2 H2O CO2 N2); elements (O H C N); reactions {}"
    )
    steps = re.findall(r"Overall += (\S+),", case.run("reactingFoam"))
    assert min(map(float, steps)) > 5e-8 and 1400 < case.field("T").max() < 2500
