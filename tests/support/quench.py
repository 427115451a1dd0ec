"""Burnt gas that flows down a duct, where air is added or heat is taken, and Cantera's reactor of
the same history."""

import cantera as ct
import numpy as np
from scipy.integrate import solve_ivp

from support.duct import duct, write_field, write_gases
from support.gas_counterflow import AIR, METHANOL, part_of_gri

CELLS, SPEED, AIR_T = 300, 10, 500
CARRIED = ("CH4", "O2", "CO2", "H2O", "N2", "CO")


def burnt_gas(p, ratio):
    """Methane and air in equilibrium."""
    gas = part_of_gri(METHANOL)
    gas.TP = AIR_T, p
    gas.set_equivalence_ratio(ratio, "CH4", AIR, basis="mass")
    gas.equilibrate("HP")
    return gas


def plug_flow(gas, time, air, heat):
    """The exit's state, after `air` kg/kg were added and `heat` J/kg taken, evenly along the duct.
    `time` is its length over the inlet's speed."""
    gas, (h, p, Y), density = part_of_gri(METHANOL), gas.HPY, gas.density
    gas.TPY = AIR_T, p, AIR
    added_h, added_Y = gas.h, gas.Y

    def slope(x, own):
        flow = 1 + air * x
        gas.HPY = (h + x * (air * added_h - heat)) / flow, p, np.maximum(own, 0)
        made = gas.net_production_rates * gas.molecular_weights * time / density
        return (made + air * (added_Y - own)) / flow

    slope(1, solve_ivp(slope, (0, 1), Y, "LSODA", rtol=1e-7, atol=1e-14).y[:, -1])
    return gas


def quenching_duct(path, gas, time, air, heat):
    length, (T, p, Y), flux = SPEED * time, gas.TPY, SPEED * gas.density
    states = ct.SolutionArray(gas, CELLS)
    # The solver has no H2 or radicals, so it is given what they burn to.
    whole = part_of_gri(METHANOL)
    moles = dict(zip(gas.species_names, Y / gas.molecular_weights, strict=True))
    given = {name: moles[name] for name in CARRIED}
    given["H2O"] = gas.elemental_mass_fraction("H") / 2.016
    oxygen = gas.elemental_mass_fraction("O") / 15.999
    given["O2"] = (oxygen - given["H2O"] - given["CO"] - 2 * given["CO2"]) / 2
    whole.TPX = T, p, given
    states.TPY = whole.TPY
    case = duct(path, whole, "CH4", length, states, SPEED)
    write_gases(case, whole, {name: name for name in CARRIED})
    case.replace("constant/thermophysicalProperties", "1.512e-6", "1e-9")
    case.append("constant/thermophysicalProperties", "dpdt off;")
    write_field(case, "CO", "0 0 0 0", whole["CO"].Y[0], whole["CO"].Y[0], None)
    whole.TPY = 298.15, p, AIR
    standard = whole.h
    whole.TP = AIR_T, p
    mass = air * flux / length
    rates = {"rho": mass} | {name: part * mass for name, part in AIR.items()}
    rates["h"] = mass * (whole.h - standard) - heat * flux / length
    sources = " ".join(f"{name} ({rate} 0);" for name, rate in rates.items())
    case.write(
        "constant/fvOptions",
        f"""quench {{ type scalarSemiImplicitSource; selectionMode all; volumeMode specific;
        injectionRateSuSp {{ {sources} }} }}""",
    )
    whole.write_yaml(case.path / "constant/chem.yaml")
    case.coeffs(
        f"""mechanism "constant/chem.yaml"; fuel CH4; fuelStream {{ CH4 1; }} TFuel {AIR_T};
        oxidiser {{ O2 0.233; N2 0.767; }} TOxidiser {AIR_T}; pollutants (CO); points 50;"""
    )
    case.append("system/fvSchemes", 'divSchemes { "div.phi,(U|h|K)." Gauss upwind; }')
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    gas.TPY = T, p, Y
    return case
