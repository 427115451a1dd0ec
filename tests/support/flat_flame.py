"""Closed forms on the uniform mesh of the tutorial counterflowSpray."""

import numpy as np

ACROSS, ALONG = 0.012 / 100, 0.012 / 4
WIDTH = np.sqrt(ACROSS * ALONG)

# The cells that touch no boundary.
INNER = np.arange(400).reshape(4, 100)[1:-1, 1:-1].ravel()


def gradient_squared(values):
    parts = np.gradient(values.reshape(4, 100), ALONG, ACROSS)
    return sum(part**2 for part in parts).ravel()[INNER]


def viscosity(case, time=None):
    """The kinematic one, from the case's Sutherland law and molar masses."""
    masses = {"C2H5OH": 46.069, "O2": 31.998, "CO2": 44.009, "H2O": 18.015, "N2": 28.014}
    moles = sum(case.field(name, time) / mass for name, mass in masses.items())
    T = case.field("T", time)
    return (1.458e-6 * np.sqrt(T) / (1 + 110.4 / T) * 8314.46 * T * moles / 101325)[INNER]
