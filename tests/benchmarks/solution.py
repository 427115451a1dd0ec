"""Time to solution: Spray A at 900 K, with our model and with the solver's direct chemistry.

The solver has no turbulent Schmidt number but 1, so both take that. Its accelerated chemistry
can diverge; ours then runs as far as it came.
"""

import json
import re
import shutil

import cantera as ct
import numpy as np

from benchmarks.cases import DODECANE, fresh
from benchmarks.rows import row
from support.direct import add_chemistry, chemkin_of
from support.duct import refit

END = 1.5e-3
ACCELERATED = """chemistryType { solver ode; method TDAC; }
    odeCoeffs { solver seulex; absTol 1e-8; relTol 0.1; }
    reduction { active on; log off; method DAC; tolerance 1e-4; automaticSIS off;
        initialSet { C12H26; CO; HO2; } }
    tabulation { active on; log off; method ISAT; tolerance 1e-3; maxNLeafs 5000;
        scaleFactor { otherSpecies 1; Temperature 10000; Pressure 1e15; deltaT 1; }
        chPMaxLifeTime 100; maxGrowth 10; checkEntireTreeInterval 5; maxDepthFactor 2;
        minBalanceThreshold 30; MRURetrieve false; maxMRUSize 0; growPoints true;
        maxNumNewDim 10; printProportion off; printNumRetrieve off; }"""


def with_common_temperature(species):
    low, high = (np.array(one.split(), float) for one in refit(species))
    for a, T in ((low, 298.15), (high, 1000)):
        entropy = a[0] * np.log(T) + sum(a[i] * T**i / i for i in range(1, 5))
        a[6] = species.thermo.s(T) / ct.gas_constant - entropy
    species.thermo = ct.NasaPoly2(300, 3500, ct.one_atm, [1000, *high, *low])
    return species


def give_own_chemistry(case):
    gas = ct.Solution(DODECANE, "nDodecane_IG" if "Reitz" in DODECANE.name else "")
    species = [with_common_temperature(one) for one in gas.species()]
    ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=species, reactions=gas.reactions()
    ).write_yaml(case.path / "refitted.yaml")
    text = chemkin_of(case.path / "refitted.yaml", case.path)
    add_chemistry(case, re.sub(r"NC12H26( ?)", r"C12H26\1\1", text))
    case.append("constant/thermophysicalProperties", "dpdt on;")
    case.append("constant/chemistryProperties", ACCELERATED)
    case.append("constant/combustionProperties", "combustionModel laminar;")
    case.append("constant/conditions", "vapour C12H26;")


def prepared(name):
    case = fresh("sprayA", name)
    case.run("./Allrun", "-prepare", "-mechanism", DODECANE)
    case.coeffs("Sct 1;")
    case.replace("constant/turbulenceProperties", r"Prt 0\.7", "Prt 1")
    return case


def burn(case, end, status=0):
    """The solver's processor time, the results, and the time that it reached."""
    case.append("constant/conditions", f"end {end};")
    log = case.run("env", "OMP_NUM_THREADS=1", "sprayFoam", timeout=86400, status=status)
    log = log[: log.index("\n", log.rindex("ExecutionTime")) + 1]
    seconds = float(re.findall(r"ExecutionTime = (\S+)", log)[-1])
    (case.path / "log.sprayFoam").write_text(log)
    case.run("./Allpost")
    reached = float(re.findall(r"^Time = (\S+)", log, re.M)[-1])
    return seconds, json.loads((case.path / "results/summary.json").read_text()), reached


def measure():
    direct, built, stored = (prepared(name) for name in ("direct", "built", "stored"))
    give_own_chemistry(direct)
    theirs, exact, end = burn(direct, END, status=None)
    ours, found, _ = burn(built, end)
    shutil.copy(built.path / "constant/sprayFlamelet.sft", stored.path / "constant")
    details = {
        f"{side}_{key}_{unit}": 1e3 * one[key]
        for key, unit in (("ignitionDelay", "ms"), ("liftOff", "mm"))
        for side, one in (("our", found), ("its", exact))
        if one[key]
    }
    for table, seconds in (("included", ours), ("stored", burn(stored, end)[0])):
        yield row(
            f"Spray A to {1e3 * end:g} ms, table {table}: faster than TDAC by",
            theirs / seconds,
            "x",
            f"{DODECANE.name}; Sct 1; processor time on one core; {' '.join(ACCELERATED.split())}",
            ours_s=seconds,
            baseline_s=theirs,
            **details,
        )
