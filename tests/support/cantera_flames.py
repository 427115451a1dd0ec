"""The coordinates of Cantera's counterflow flames."""

import numpy as np


def Z_and_chi(states, gas, streams):
    """Bilger's mixture fraction along a flame's array, and its dissipation rate."""
    Z = np.zeros(states.size)
    for i, Y in enumerate(states.Y):
        gas.Y = Y
        Z[i] = gas.mixture_fraction(*streams, basis="mass")
    D = states.thermal_conductivity / (states.density * states.cp)
    return Z, 2 * D * np.gradient(Z, states.grid) ** 2
