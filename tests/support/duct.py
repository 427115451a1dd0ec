"""A row of cells in reactingFoam, with a few species whose properties are a mechanism's."""

import re
import shutil

import cantera as ct
import numpy as np

from support import ROOT
from support.foam import Case

PRODUCTS = ("O2", "CO2", "H2O", "N2")


def refit(species):
    """OpenFOAM mixes polynomials as if all met at one temperature."""
    rows = []
    for low, high in ((250, 1000), (1000, 3500)):
        T = np.linspace(low, high, 200)
        cp = np.array([species.thermo.cp(t) for t in T]) / ct.gas_constant
        a = np.polynomial.Polynomial.fit(T, cp, 4).convert().coef
        anchor = 298.15 if low == 250 else 1000
        sensible = sum(a[i] * anchor ** (i + 1) / (i + 1) for i in range(5))
        rows.append([*a, species.thermo.h(anchor) / ct.gas_constant - sensible, 0])
    return [" ".join(f"{a:.12g}" for a in row) for row in rows]


def write_gases(case, gas, names):
    """`names` maps the case's names to the mechanism's."""
    text = """thermoType { type hePsiThermo; mixture multiComponentMixture; transport sutherland;
        thermo janaf; energy sensibleEnthalpy; equationOfState perfectGas; specie specie; }
        inertSpecie N2;"""
    text += f"species ({' '.join(names)});"
    for name, own in names.items():
        low, high = refit(gas.species(own))
        text += f"""{name} {{ specie {{ molWeight {gas[own].molecular_weights[0]:.9g}; }}
            transport {{ As 1.512e-6; Ts 120; }} thermodynamics {{ Tlow 200; Tcommon 1000;
            Thigh 3500; lowCpCoeffs ({low}); highCpCoeffs ({high}); }} }}"""
    case.write("constant/thermophysicalProperties", text)


def write_field(case, name, units, values, left, right):
    kind = "vector" if name == "U" else "scalar"
    values = [values] if isinstance(values, str) else np.atleast_1d(values)
    cells = " ".join(map(str, values))
    inside = f"uniform {cells}" if len(values) == 1 else f"nonuniform List<{kind}> ({cells})"
    ends = [
        "type zeroGradient;" if end is None else f"type fixedValue; value uniform {end};"
        for end in (left, right)
    ]
    case.write(
        f"0/{name}",
        f"""dimensions [{units} 0 0 0]; internalField {inside}; boundaryField {{
        left {{ {ends[0]} }} right {{ {ends[1]} }} sides {{ type empty; }} }}""",
        f"vol{kind.title()}Field",
    )


def duct(path, gas, fuel, length, states, speed=None, closed=False):
    """`states` holds T and Y of each cell. With a `speed`, the first flows in from the left."""
    case = Case.tutorial("counterflowSpray", path)
    for file in [*case.path.glob("0*/*"), case.path / "constant/sprayCloudProperties"]:
        file.unlink()
    known = {name.upper(): name for name in gas.species_names}
    names = {fuel.upper(): fuel} | {name: known[name] for name in PRODUCTS if name in known}
    write_gases(case, gas, names)
    case.write(
        "system/blockMeshDict",
        f"""scale {length};
        vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
        blocks (hex (0 1 2 3 4 5 6 7) ({len(states.T)} 1 1) simpleGrading (1 1 1));
        defaultPatch {{ name sides; type empty; }} boundary (
        left {{ type patch; faces ((0 4 7 3)); }} right {{ type patch; faces ((1 2 6 5)); }});""",
    )
    for name, own in names.items():
        Y = states(own).Y[:, 0]
        write_field(case, name, "0 0 0 0", Y, Y[0] if speed else None, None)
    write_field(case, "T", "0 0 0 1", states.T, states.T[0] if speed else None, None)
    write_field(case, "p", "1 -1 -2 0", states.P[0], None, None if closed else states.P[0])
    flow = [f"({(speed or 0) * states.density[0] / rho} 0 0)" for rho in states.density]
    write_field(case, "U", "0 1 -1 0", flow, flow[0], flow[0] if closed else None)
    case.write("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.coeffs("progress transported;")
    case.run("blockMesh")
    return case


def without_cloud(case):
    """For the spray solvers."""
    cloud = "constant/sprayCloudProperties"
    shutil.copy(ROOT / "tutorials/counterflowSpray" / cloud, case.path / cloud)
    case.append(cloud, "solution { active false; }")
    case.replace(cloud, "sprayInlet", "left")
    case.append("constant/thermophysicalProperties", "liquids {} solids {}")


def add_piston(case, patch, axis, speed, stop):
    """The patch moves at this speed until it stops."""
    case.write(
        "constant/dynamicMeshDict",
        f"""dynamicFvMesh dynamicMotionSolverFvMesh; motionSolverLibs ("libfvMotionSolvers.so");
        motionSolver velocityComponentLaplacian; component {axis}; diffusivity uniform;""",
    )
    motion = f"table ((0 {speed}) ({stop} {speed}) ({1.00001 * stop} 0) (1 0))"
    case.write(
        f"0/pointMotionU{axis}",
        f"""dimensions [0 1 -1 0 0 0 0]; internalField uniform 0; boundaryField {{
        "(right|head)" {{ type fixedValue; value uniform 0; }} walls {{ type slip; }}
        {patch} {{ type uniformFixedValue; uniformValue {motion}; }} sides {{ type empty; }} }}""",
        "pointScalarField",
    )
    case.append(
        "0/U", f"boundaryField {{ {patch} {{ type movingWallVelocity; value uniform (0 0 0); }} }}"
    )
    case.append(
        "system/fvSolution",
        """solvers { "cellMotionU.*" { solver PCG; preconditioner DIC; tolerance 1e-10; } }
        PIMPLE { nOuterCorrectors 2; correctPhi no; }""",
    )
    case.append("system/fvSchemes", "divSchemes { div(meshPhi,p) Gauss linear; }")


def peak_history(log):
    """The times, and the highest temperature at each."""
    steps = [step for step in log.split("\nTime = ")[1:] if "min/max(T)" in step]
    peaks = [re.findall(r"min/max\(T\) = \S+, (\S+)", step)[-1] for step in steps]
    return np.array([[step.split("\n", 1)[0] for step in steps], peaks], float)


def crossing(time, T, level):
    """When T first passes a level."""
    i = np.argmax(level < T)
    assert i > 0
    return np.interp(level, T[i - 1 : i + 1], time[i - 1 : i + 1])
