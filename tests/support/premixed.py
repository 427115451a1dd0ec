"""Methane and air at 300 K, which flow along a duct into a front."""

import functools

import cantera as ct
import numpy as np

from support.duct import duct, write_field
from support.mechanisms import gri, in_cantera

AIR = {"O2": 0.233, "N2": 0.767}


class Methane:
    """Makes cases that share one table of GRI-Mech 3.0."""

    def __init__(self, folder):
        self.files, self.table = gri(folder), folder / "methane.sft"
        self.gas = in_cantera(self.files, folder)
        self.laminar = functools.cache(self._laminar)

    def _fresh(self, ratio):
        self.gas.TP = 300, ct.one_atm
        self.gas.set_equivalence_ratio(ratio, "CH4", AIR, basis="mass")
        return self.gas

    def _laminar(self, ratio):
        """The speed and the thermal thickness of Cantera's free flame."""
        flame = ct.FreeFlame(self._fresh(ratio), width=0.03)
        flame.set_refine_criteria(ratio=3, slope=0.06, curve=0.12)
        flame.solve(0, auto=True)
        return flame.velocity[0], np.ptp(flame.T) / np.gradient(flame.T, flame.grid).max()

    def duct(self, path, ratio, speed, cells, length, burnt=lambda x: (x - 0.6) / 0.06):
        """`burnt` gives the burnt fraction at a fraction of the length."""
        gas = self._fresh(ratio)
        states = ct.SolutionArray(gas, cells)
        few = ct.Solution(
            thermo="ideal-gas", species=[gas.species(k) for k in ("CH4", "O2", "CO2", "H2O", "N2")]
        )
        few.TPY = 300, ct.one_atm, gas.mass_fraction_dict()
        fresh, enthalpy = few.Y, few.h
        yields = np.array([-1, -2, 1, 2, 0]) * few.molecular_weights
        for i in range(cells):
            part = np.clip(burnt((i + 0.5) / cells), 0, 1)
            few.HPY = enthalpy, ct.one_atm, fresh - part * yields * max(fresh[:2] / yields[:2])
            states[i].TPY = few.T, few.P, few.mass_fraction_dict()
        case = duct(path, gas, "CH4", length, states, speed)
        case.coeffs("".join(f'{key} "{file}";' for key, file in self.files.items()))
        case.coeffs("fuelStream { CH4 1; } oxidiser { O2 0.233; N2 0.767; } carrierPatches ();")
        case.coeffs("TFuel 300; TOxidiser 300; variance none;")
        case.append("constant/thermophysicalProperties", "dpdt off;")
        if not self.table.exists():
            case.run("makeSprayFlameletTable", "-output", self.table)
        case.coeffs(f'table "{self.table}";')
        return case


def add_eddies(case, kind, model, cells, k=0, epsilon=1, eddy_viscosity=0):
    """Makes the cells cubes. With a k, the turbulence stays as it is given."""
    frozen = "turbulence off;" if np.any(k) else "turbulence on;"
    case.write(
        "constant/turbulenceProperties",
        f"simulationType {kind}; {kind} {{ {kind}Model {model}; {frozen} delta cubeRootVol; }}",
    )
    for name, units, value in (
        ("k", "0 2 -2 0", k),
        ("epsilon", "0 2 -3 0", epsilon),
        ("nut", "0 2 -1 0", eddy_viscosity),
        ("alphat", "1 -1 -1 0", 0),
    ):
        write_field(case, name, units, value, None, None)
    for file in ["system/blockMeshDict", *(f"0/{path.name}" for path in case.path.glob("0/*"))]:
        case.replace(file, "type empty", "type symmetry")
    width = 1 / cells
    case.replace(
        "system/blockMeshDict",
        r"\((\d) (\d) (\d)\)(?=.*\);\n\s+blocks)",
        lambda m: f"({m[1]} {int(m[2]) * width} {int(m[3]) * width})",
    )
    case.run("blockMesh")


def make_cube(case, cells):
    """Turns a duct of one cell at rest, with `add_eddies`, into a corner of a cube."""
    case.replace("system/blockMeshDict", r"\(1 1 1\) simple", f"({cells} {cells} {cells}) simple")
    case.replace("system/blockMeshDict", "left { type patch", "left { type symmetry")
    for path in case.path.glob("0/*"):
        case.replace(f"0/{path.name}", r"left \{[^}]*\}", "left { type symmetry; }")
    case.run("blockMesh")


def front(case, time, length):
    """Its position, from the volume of fresh gas."""
    fuel = case.field("CH4", time)
    return length * np.mean((fuel - fuel[-1]) / (fuel[0] - fuel[-1]))


def burning_velocity(case, inflow, length, steps, step):
    """Over the last half of a run."""
    case.steps(steps, step)
    case.control(f"writeInterval {steps // 2};")
    case.run("reactingFoam")
    before, after = (front(case, time, length) for time in case.times()[-2:])
    return inflow - (after - before) / (steps // 2 * step)
