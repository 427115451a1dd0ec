"""The soot model of Leung, Lindstedt and Jones as they wrote it, on the axis of a counterflow."""

import numpy as np
from scipy.linalg import solve_banded

from support.gas_counterflow import part_of_gri

AVOGADRO, BOLTZMANN, CARBON, DENSITY = 6.02214e26, 1.380649e-23, 12.011, 2000
ETHYLENE = """H2 H O O2 OH H2O HO2 H2O2 CH2 CH2(S) CH3 CH4 CO CO2 HCO CH2O CH3O C2H2 C2H3 C2H4 C2H5
    C2H6 HCCO CH2CO CH2CHO N2"""


def ethylene():
    return part_of_gri(set(ETHYLENE.split()))


def volume_fraction(x, u, T, rho, acetylene, oxygen):
    """Steady, on eight times as many points, and without any effect on the gas."""
    fine = np.linspace(x[0], x[-1], 8 * len(x))
    u, T, rho, acetylene, oxygen = (np.interp(fine, x, f) for f in (u, T, rho, acetylene, oxygen))
    h, mu = fine[1] - fine[0], 1.512e-6 * np.sqrt(T) / (1 + 120 / T)
    C2H2, O2 = rho * acetylene.clip(0) / 26.038, rho * oxygen.clip(0) / 31.998

    def on_faces(f):
        return (f[1:] + f[:-1]) / 2

    flux = on_faces(rho * u) - 0.55 * on_faces(mu) * np.diff(np.log(T)) / h
    right, left = (np.maximum(sign * flux, 0) + 0.01 * on_faces(mu) / h for sign in (1, -1))
    sideways = np.maximum(-np.gradient(rho * u, h), 1e-9)

    def solve(source, sink):
        own = (np.r_[right, 0] + np.r_[0, left]) / h + sideways + sink
        return solve_banded((1, 1), [np.r_[0, -left / h], own, np.r_[-right / h, 0]], source)

    Y, n = np.full_like(T, 1e-12), np.full_like(T, 1e10)
    inception = 1e4 * np.exp(-21100 / T) * C2H2
    for _ in range(200):
        S = np.pi * (6 / np.pi / DENSITY) ** (2 / 3) * Y ** (2 / 3) * n ** (1 / 3) * rho
        growth = 6e3 * np.exp(-12100 / T) * C2H2 * np.sqrt(S)
        oxidation = 1e4 * np.sqrt(T) * np.exp(-19680 / T) * S * O2
        Y = solve(2 * CARBON * (inception + growth), CARBON * oxidation / Y) + 1e-30
        collisions = 18 * (6 * CARBON / np.pi / DENSITY) ** (1 / 6) * (rho * Y / CARBON) ** (1 / 6)
        collisions *= np.sqrt(6 * BOLTZMANN * T / DENSITY) * (rho * n) ** (11 / 6)
        n = np.sqrt(n * solve(2 / 100 * AVOGADRO * inception, collisions / n)) + 1
    return (rho * Y / DENSITY).reshape(-1, 8).mean(1)
