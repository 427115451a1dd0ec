"""Gives a case a mechanism of its own, for the solver's direct chemistry."""

import re

import cantera as ct
import numpy as np
from cantera import yaml2ck

from support.duct import refit

ACCELERATED = """chemistryType { solver ode; method TDAC; }
    odeCoeffs { solver seulex; absTol 1e-8; relTol 0.1; }
    reduction { active on; log off; method DAC; tolerance 1e-4; automaticSIS off;
        initialSet { C12H26; CO; HO2; } }
    tabulation { active on; log off; method ISAT; tolerance 1e-3; maxNLeafs 5000;
        scaleFactor { otherSpecies 1; Temperature 10000; Pressure 1e15; deltaT 1; }
        chPMaxLifeTime 100; maxGrowth 10; checkEntireTreeInterval 5; maxDepthFactor 2;
        minBalanceThreshold 30; MRURetrieve false; maxMRUSize 0; growPoints true;
        maxNumNewDim 10; printProportion off; printNumRetrieve off; }"""


def chemkin_of(mechanism, folder):
    """OpenFOAM wants capitals, temperatures in columns, no units, and "2OH" for "2 OH"."""
    file = folder / "converted.inp"
    transport = (
        folder / "converted.tran" if ct.Solution(mechanism).transport_model != "none" else None
    )
    yaml2ck.convert(mechanism, "", file, None, transport, overwrite=True)
    ranges = "THERMO ALL\n   200.000  1000.000  5000.000"
    text = re.sub(r"(?m)^THERMO.*\n.*", ranges, file.read_text().upper())
    text = re.sub(r"G([23]00.000)   (\S{8})  (\S{8})  ", r"G   \1  \2 \3 ", text)
    return re.sub(r"(?m)(^| \+ |> )(\d) (?=[A-Z])", r"\1\2", text.replace("CAL/MOLE MOLE", ""))


def add_chemistry(case, text):
    """OpenFOAM holds T within every species' range, so these are made to begin at 200 K."""
    (case.path / "constant/chem.inp").write_text(re.sub(r"(G *)300", r"\g<1>200", text))
    case.write("constant/viscosities", '".*" { transport { As 1.458e-6; Ts 110.4; } }')
    thermo = "constant/thermophysicalProperties"
    case.replace(thermo, "multiComponentMixture", "reactingMixture")
    case.append(thermo, 'CHEMKINFile "<constant>/chem.inp"; dpdt off;')
    case.append(thermo, 'CHEMKINTransportFile "<constant>/viscosities"; newFormat yes;')
    case.write(
        "constant/chemistryProperties",
        """chemistryType { solver ode; } chemistry on; initialChemicalTimeStep 1e-7;
        odeCoeffs { solver seulex; absTol 1e-12; relTol 1e-3; }""",
    )


def with_common_temperature(species):
    low, high = (np.array(one.split(), float) for one in refit(species))
    for a, T in ((low, 298.15), (high, 1000)):
        entropy = a[0] * np.log(T) + sum(a[i] * T**i / i for i in range(1, 5))
        a[6] = species.thermo.s(T) / ct.gas_constant - entropy
    species.thermo = ct.NasaPoly2(300, 3500, ct.one_atm, [1000, *high, *low])
    return species


def add_accelerated_chemistry(case, gas):
    """Of n-dodecane."""
    species = [with_common_temperature(one) for one in gas.species()]
    ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=species, reactions=gas.reactions()
    ).write_yaml(case.path / "refitted.yaml")
    text = chemkin_of(case.path / "refitted.yaml", case.path)
    add_chemistry(case, re.sub(r"NC12H26( ?)", r"C12H26\1\1", text))
    case.append("constant/chemistryProperties", ACCELERATED)
