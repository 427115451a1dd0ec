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


def enthalpy_of(table, gas, flame):
    """What a solver that carries the table's species would look up with."""
    Y = [getattr(flame, name) if name in gas.species_names else None for name in table.names]
    return table.enthalpy(Y, flame.T)


def errors_of(table, gas, flame, pressure):
    """In K, and over the flamelet's own peak or integral."""
    progress, rate = progress_of(table, gas, flame, pressure)
    inputs = (flame.Zc, None, flame.chi, flame.Z, progress, enthalpy_of(table, gas, flame))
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


class FlameletEquation:
    """dP/dt = (chi_s / 2) P'' + omega(P) with a gaseous table's rate, and a flamelet's chi."""

    def __init__(self, table, s, chi):
        between = np.interp(np.linspace(0, len(s) - 1, 200), np.arange(len(s)), s)
        self.table, self.s = table, np.unique(np.r_[0, between[abs(between - 0.5) < 0.4999], 1])
        self.chi = np.interp(self.s, s, chi)

    @classmethod
    def of_cold_layer(cls, table, strain, least=10):
        """In a table that ignites, the second node of chi is that layer at its `least` strain."""
        nodes = np.array([table.node(i, 0, 1) for i in range(table.nodes(0))])
        return cls(table, np.sqrt(1 - nodes[:, 0]), nodes[:, 2] * strain / least)

    def inputs(self, P, factor=1):
        return 1 - self.s**2, None, factor * self.chi, None, P

    def step(self, P, step, factor=1, *more):
        gap = np.diff(self.s)
        diffusion = (
            step * factor * (self.chi / (4 * self.s**2 + 1e-30))[1:-1] / (gap[1:] + gap[:-1])
        )
        bands = np.zeros((3, len(P)))
        bands[0, 2:], bands[2, :-2] = -diffusion / gap[1:], -diffusion / gap[:-1]
        bands[1] = 1
        bands[1, 1:-1] -= bands[0, 2:] + bands[2, :-2]
        rate = self.table.rate(*self.inputs(P, factor), *more)
        return solve_banded((1, 1), bands, P + step * rate)

    def delay(self, hot, step, steps=20000):
        """Until some point is 400 K above `hot`."""
        P = 0 * self.s
        for count in range(1, steps):
            P = self.step(P, step)
            if self.table.interpolate(*self.inputs(P)).T.max() > hot + 400:
                return count * step
        return np.inf


def burns_at(table, flame, progress, factor):
    """With this multiple of a gas flamelet's chi."""
    equation = FlameletEquation(table, flame.s[::-1], flame.chi[::-1])
    P = np.interp(equation.s, flame.s[::-1], progress[::-1])
    for _ in range(4000):
        P = equation.step(P, 0.005 / flame.strain, factor)
    return P.max() > 0.5 * progress.max()
