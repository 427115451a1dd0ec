"""A table with a progress variable, beside flamelets and reactors that it was not built from."""

import cantera as ct
import numpy as np
from scipy.linalg import solve_banded

from support.mechanisms import in_cantera


def gas_of(mechanism, folder):
    if str(mechanism).endswith(".yaml"):
        return ct.Solution(mechanism)
    return in_cantera({"mechanism": mechanism}, folder)


def progress_of(table, gas, flame, pressure):
    """Of a flamelet whose streams hold no products: the progress, and Cantera's rate of it."""
    weights = np.array([table.weights.get(name, 0) for name in gas.species_names])
    Y = np.array([getattr(flame, name) for name in gas.species_names]).T.clip(0)
    states = ct.SolutionArray(gas, len(Y))
    states.TPY = flame.T, pressure, Y
    return Y @ weights, states.net_production_rates * gas.molecular_weights @ weights / flame.rho


def errors_of(table, gas, flame, pressure):
    """In K, and over the flamelet's own peak or integral."""
    progress, rate = progress_of(table, gas, flame, pressure)
    inputs = (flame.Zc, None, flame.chi, flame.Z, progress)
    found, found_rate = table.interpolate(*inputs), table.rate(*inputs)
    inside = (flame.s > 0.01) & (flame.s < 0.99)
    mass = flame.rho * np.gradient(flame.x)
    errors = {
        "TRms": np.sqrt(np.mean((found.T - flame.T)[inside] ** 2)),
        "T": np.abs(found.T - flame.T)[inside].max(),
        "rate": np.abs(found_rate - rate)[inside].max() / rate.max(),
        "integral": abs(mass @ (inside * (found_rate - rate)) / (mass @ rate)),
    }
    for name in {"CO", "OH"} & set(table.names):
        exact = getattr(flame, name)
        errors[name] = np.abs(getattr(found, name) - exact)[inside].max() / (exact.max() + 1e-9)
    return errors


def burns_at(table, flame, progress, factor):
    """Follows dP/dt = (chi_s / 2) P'' + omega(P), with this multiple of a gas flamelet's chi."""
    s = np.interp(np.linspace(0, len(flame.s) - 1, 200), np.arange(len(flame.s)), flame.s[::-1])
    s = np.unique(np.r_[0, s[(s > 1e-4) & (s < 1 - 1e-4)], 1])
    chi, P = (np.interp(s, flame.s[::-1], one[::-1]) for one in (factor * flame.chi, progress))
    inputs, gap, step = (1 - s**2, None, chi, None), np.diff(s), 0.005 / flame.strain
    diffusion = step * chi[1:-1] / (4 * s[1:-1] ** 2) / (gap[1:] + gap[:-1])
    bands = np.zeros((3, len(s)))
    bands[0, 2:], bands[2, :-2] = -diffusion / gap[1:], -diffusion / gap[:-1]
    bands[1] = 1
    bands[1, 1:-1] -= bands[0, 2:] + bands[2, :-2]
    for _ in range(4000):
        P = solve_banded((1, 1), bands, P + step * table.rate(*inputs, P))
    return P.max() > 0.5 * progress.max()
