"""The tutorial's counterflow with a gas for fuel, and the part of GRI-Mech 3.0 that it needs."""

import re

import cantera as ct
import numpy as np
from cantera import yaml2ck

from support.duct import write_gases
from support.foam import Case

AIR = {"O2": 0.233, "N2": 0.767}
CELLS = 80
METHANOL = {"H2", "H", "O", "O2", "OH", "H2O", "HO2", "H2O2", "CO", "CO2", "HCO", "N2"}
METHANOL |= {"CH2O", "CH2OH", "CH3O", "CH3OH", "CH3", "CH4"}


def mechanism(fuel):
    whole = ct.Species.list_from_file("gri30.yaml")
    carbon = [s.name for s in whole] if "CH4" in fuel else ["CO", "CO2", "HCO"] * ("CO" in fuel)
    return part_of_gri({*carbon, *(s.name for s in whole if "C" not in s.composition)} - {"AR"})


def part_of_gri(wanted):
    whole = ct.Solution("gri30.yaml")
    kept = [species for species in whole.species() if species.name in wanted]
    names, reactions = {species.name for species in kept}, []
    for reaction in whole.reactions():
        body = reaction.third_body
        if {*reaction.reactants, *reaction.products, body.name if body else "M"} <= names | {"M"}:
            if body:
                body.efficiencies = {k: v for k, v in body.efficiencies.items() if k in names}
            reactions.append(reaction)
    return ct.Solution(thermo="ideal-gas", kinetics="gas", species=kept, reactions=reactions)


def write_chemkin(gas, file):
    """In the narrow form that OpenFOAM reads too."""
    yaml2ck.convert(gas, "", file, None, None)
    ranges = "THERMO ALL\n   200.000  1000.000  5000.000"
    text = re.sub(r"(?m)^THERMO.*\n.*", ranges, re.sub(r"(?m)^!.*\n", "", file.read_text().upper()))
    text = re.sub(r"G[23]00.000   (\S{8})  (\S{8})  ", r"G   200.000  \1 \2 ", text)
    text = re.sub(r"(?m)(^| \+ |> )(\d) (?=[A-Z])", r"\1\2", text.replace("CAL/MOLE MOLE", ""))
    file.write_text(text)


def write_profile(case, name, values, fuel, air, units="0 0 0 0"):
    cells = " ".join(map(str, values))
    case.write(
        f"0/{name}",
        f"""dimensions [{units} 0 0 0]; internalField nonuniform List<scalar> ({cells});
        boundaryField {{ sprayInlet {{ type fixedValue; value uniform {fuel}; }}
        airInlet {{ type fixedValue; value uniform {air}; }} outlet {{ type zeroGradient; }}
        #includeEtc "caseDicts/setConstraintTypes"\n}}""",
        "volScalarField",
    )


def gas_counterflow(path, fuel, speed, direct=False, carried=(), cells=CELLS, lit=True, gas=None):
    """It starts from a mixing layer, which if `lit` is burnt but has no NO. With `direct`, the
    solver integrates the mechanism itself."""
    case = Case.tutorial("counterflowSpray", path)
    gas = gas or mechanism(fuel)
    file = case.path / "constant/chem.inp"
    write_chemkin(gas, file)
    for name in ("0/C2H5OH", "constant/sprayCloudProperties"):
        (case.path / name).unlink()
    names = [*(fuel | AIR), "H2O", *(["CO2"] if "CO2" in gas.species_names else []), *carried]
    write_gases(case, gas, {name: name for name in names})
    case.write("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.coeffs('mechanism "constant/chem.inp"; pollutants (NO); diffusion unitySchmidt;')
    if direct:
        thermo = "constant/thermophysicalProperties"
        case.replace(thermo, "multiComponentMixture", "reactingMixture")
        case.append(thermo, f'CHEMKINFile "{file}"; newFormat yes;')
        case.append(thermo, 'CHEMKINTransportFile "<constant>/viscosities";')
        case.write("constant/viscosities", '".*" { transport { As 1.512e-6; Ts 120; } }')
        case.write("constant/combustionProperties", "combustionModel laminar;")
        case.write(
            "constant/chemistryProperties",
            """chemistryType { solver ode; } chemistry on; initialChemicalTimeStep 1e-7; Treact 600;
            odeCoeffs { solver seulex; absTol 1e-12; relTol 1e-2; }""",
        )
    case.append("constant/thermophysicalProperties", "dpdt off;")

    streams = ct.SolutionArray(gas, 2)
    for i, stream in enumerate((fuel, AIR)):
        gas.TPY = 300, ct.one_atm, stream
        streams[i : i + 1].TPY = gas.TPY
    share = 0.5 - 0.5 * np.tanh(10 * np.linspace(-0.5, 0.5, cells))
    states = ct.SolutionArray(gas, cells)
    mixing = np.array([share, 1 - share]).T
    states.HPY = mixing @ streams.h, ct.one_atm, mixing @ streams.Y
    main = ct.Solution(thermo="ideal-gas", species=[gas.species(n) for n in names if n != "NO"])
    burnt = ct.SolutionArray(main, cells)
    burnt.TPY = states.T, ct.one_atm, states(*main.species_names).Y
    if lit:
        burnt.equilibrate("HP")
    for name in main.species_names:
        write_profile(case, name, burnt(name).Y[:, 0], fuel.get(name, 0), AIR.get(name, 0))
    write_profile(case, "T", burnt.T, 300, 300, "0 0 0 1")
    write_profile(case, "Ydefault", np.zeros(cells), 0, 0)
    case.replace("0/U", r"0\.3 0 0", f"{speed} 0 0")
    case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", f"{cells} 1")
    case.run("blockMesh")
    return case
