"""Mechanisms in OpenFOAM: carried and looked-up species, and the case's own reactions."""

import re
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

from support import ROOT, table_file
from support.foam import Case
from support.mechanisms import example, gri, text_of

CARRIED = ("CH4", "O2", "CO2", "H2O", "CO", "H2", "N2")


def test_the_sources_of_flame_d_keep_elements_and_energy(tmp_path):
    case = Case.tutorial("sandiaD", tmp_path / "case")
    files = gri(tmp_path)
    case.coeffs(f'mechanism "{files["mechanism"]}"; thermo "{files["thermo"]}";')
    case.coeffs("fields (OH CH2O); refinement 0.5; strainMin 100; progress none; pollutants ();")
    case.coeffs("heatLoss off;")
    names = " ".join(f'"sprayFlamelet:R_{name}"' for name in CARRIED)
    writer = 'type writeObjects; libs ("libutilityFunctionObjects.so"); writeControl writeTime;'
    case.control("#remove functions\nendTime 40; writeInterval 40; writeFormat binary;")
    case.control(f"functions {{ rates {{ {writer} objects ({names}); }} }}")
    case.run("./Allrun", "-prepare")
    case.run("reactingFoam")
    gas = ct.Solution("gri30.yaml")
    rates = np.array(
        np.broadcast_arrays(*[case.field(f"sprayFlamelet:R_{name}") for name in CARRIED])
    )
    assert np.abs(rates[CARRIED.index("CO")]).max() > 0.01 * np.abs(rates).max() > 0
    for element in "CHON":
        content = [gas.n_atoms(name, element) / gas[name].molecular_weights[0] for name in CARRIED]
        assert np.abs(content @ rates).max() < 1e-5 * np.abs(rates).max()
    assert np.abs(rates.sum(0)).max() < 1e-12 * np.abs(rates).max()
    gas.TP = 298.15, ct.one_atm
    formation = [
        gas[name].partial_molar_enthalpies[0] / gas[name].molecular_weights[0] for name in CARRIED
    ]
    heat = case.field("Qdot")
    assert -(formation @ rates) == pytest.approx(heat, abs=1e-3 * heat.max())
    assert min(case.field(name).min() for name in CARRIED) >= 0
    assert 1e-4 < case.field("OHFlamelet").max() < 1e-2 and case.field("CH2OFlamelet").max() > 1e-6


def test_a_case_brings_its_own_mechanism(tmp_path):
    case = Case.example("combustion/reactingFoam/laminar/counterFlowFlame2D", tmp_path / "case")
    case.control('libs ("libsprayFlamelet.so");')
    case.replace(
        "constant/combustionProperties", r"combustionModel +\w+;", "combustionModel sprayFlamelet;"
    )
    case.coeffs("mechanism case; strainMin 5;")
    case.steps(100, 2e-4)
    case.run("blockMesh")
    case.run("reactingFoam")
    assert 1500 < case.field("TFlamelet").max() < 2400
    about = case.run("sprayflamelet", "info", "constant/sprayFlamelet.sft")
    assert re.search(r"mechanism +case", about) and "fuelLeft" in about
    case.coeffs("fields (OH);")
    assert "species needs the species 'OH'" in case.run("reactingFoam", status=1)


def test_a_case_of_five_species_burns_with_a_mechanism_of_a_hundred(tmp_path):
    """The mechanism calls them c12h26, o2 and so on."""
    mechanism = Path(ct.__file__).parent / "data/nDodecane_Reitz.yaml"
    case = Case.example("combustion/reactingFoam/laminar/counterFlowFlame2D", tmp_path / "case")
    (case.path / "0/CH4").rename(case.path / "0/NC12H26")
    case.replace("0/NC12H26", "CH4", "NC12H26")
    for name, air in (("O2", 0.23), ("N2", 0.77)):
        case.replace(f"0/{name}", r"internalField\s+uniform \S+;", f"internalField uniform {air};")
    (case.path / "constant/reactions").write_text("species (NC12H26 O2 CO2 H2O N2); reactions {}")
    fuel = ct.Solution(mechanism, "nDodecane_IG").species("c12h26")
    # OpenFOAM mixes polynomials, so all must meet at 1000 K.
    T = np.linspace(1000, 3500)
    cp = np.polynomial.Polynomial.fit(T, [fuel.thermo.cp(one) / ct.gas_constant for one in T], 4)
    cp = cp.convert()
    hot = [*cp.coef, fuel.thermo.h(1000) / ct.gas_constant - cp.integ()(1000), 0]
    high, low = (" ".join(map(str, part)) for part in (hot, fuel.thermo.coeffs[8:]))
    case.append(
        "constant/thermo.compressibleGas",
        f"NC12H26 {{ $CH4; specie {{ molWeight {fuel.molecular_weight}; }} thermodynamics "
        f"{{ highCpCoeffs ({high}); lowCpCoeffs ({low}); }} }}",
    )
    case.control('libs ("libsprayFlamelet.so");')
    case.append("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.coeffs(f'mechanism "{mechanism}"; fuel n-dodecane; fields (OH H C6H6 c12h26);')
    case.coeffs("strainMin 20; strainMax 40; refinement 0.25; variance none; points 50;")
    case.steps(100, 1e-4)
    case.run("blockMesh")
    case.run("reactingFoam")
    carried = np.array([case.field(name) for name in ("NC12H26", "O2", "CO2", "H2O", "N2")])
    assert carried.sum(0) == pytest.approx(1) and carried.min() > -1e-9
    assert 1500 < case.field("TFlamelet").max() < 2400 and case.field("Qdot").max() > 0
    assert case.field("CO2").max() > 0.02 and case.field("H2O").max() > 0.01
    assert 1e-4 < case.field("OHFlamelet").max() < 1e-2 and case.field("C6H6Flamelet").max() > 1e-8
    assert 1e-6 < case.field("HFlamelet").max() < 1e-3
    assert case.field("c12h26Flamelet").max() > 0.01


@pytest.fixture
def every_type(tmp_path):
    case = Case.example("combustion/reactingFoam/laminar/counterFlowFlame2D", tmp_path / "case")
    (case.path / "constant/reactions").write_text((ROOT / "tests/data/forms.foam").read_text())
    thermo = example("combustion/reactingFoam/RAS/DLR_A_LTS/constant/thermo.compressibleGasGRI")
    (case.path / "constant/thermo.compressibleGas").write_text(text_of(thermo))
    case.control('libs ("libsprayFlamelet.so");')
    case.append("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.coeffs("mechanism case; strainMin 5; refinement 0.5; variance none;")
    case.steps(1, 1e-6)
    case.run("blockMesh")
    return case


def test_a_mechanism_keeps_the_identity_that_release_1_0_0_gave_it(every_type):
    """The hash covers each number of each reaction, and decides whether a stored table matches."""
    every_type.run("reactingFoam")
    sections = table_file.read((every_type.path / "constant/sprayFlamelet.sft").read_bytes())
    assert sections["mechanism"].view("<u8")[0] == 0xDCC56819154A5F13


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("irreversibleArrheniusReaction", "irreversibleinfiniteReaction", "global .*infinite"),
        (
            "LindemannFallOffReaction;",
            "LindemannChemicallyActivatedReaction; $slow; defaultEfficiency 1;",
            "lindemann .*ChemicallyActivated",
        ),
        ("2O = O2", "3O = O2", r"oneWay', line \d+: .*unbalanced"),
    ],
)
def test_a_reaction_that_is_not_taken_is_named(every_type, old, new, expected):
    every_type.replace("constant/reactions", old, new)
    assert re.search(expected, every_type.run("reactingFoam", status=1), re.S)
