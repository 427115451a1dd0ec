"""An igniting counterflow by the method of lines, with Cantera's rates and properties.

It shares no method with the core. Its coordinate is the mass between a point and the oxidiser's
boundary, in which continuity is the integral of the spread, and its differences are central.
"""

import cantera as ct
import numpy as np
from scipy.integrate import cumulative_trapezoid, solve_ivp
from scipy.sparse import diags, kron
from scipy.special import ndtr


def delay(gas, fuel, oxidiser, strain, points):
    """The time until some point is 400 K above the oxidiser. Each stream is (T, Y)."""
    ends = []
    for T, Y in (fuel, oxidiser):
        gas.TPY = T, ct.one_atm, Y
        ends.append([gas.density**-0.5, T, *gas.Y])
    # The unknowns are V, T and Y. Both streams are axisymmetric potential flows.
    density, W = gas.density, gas.molecular_weights
    ends = np.array(ends[::-1])
    ends[:, 0] *= strain / 2 * np.sqrt(density)
    thickness = np.sqrt(density * gas.thermal_conductivity / gas.cp / strain)
    psi, step = np.linspace(-7 * thickness, 14 * thickness, points, retstep=True)

    def properties(T, Y):
        gas.set_unnormalized_mass_fractions(Y)
        gas.TP = T, ct.one_atm
        mixture = gas.density, gas.cp, gas.viscosity, gas.thermal_conductivity
        own = gas.partial_molar_cp / W, gas.partial_molar_enthalpies / W
        return *mixture, *own, gas.mix_diff_coeffs, gas.net_production_rates * W

    def mean(values):
        return (values[1:] + values[:-1]) / 2

    def slope(values):
        return np.diff(values, axis=0) / step

    def change(_, y, reacting):
        state = np.vstack([ends[0], y.reshape(points - 2, -1), ends[1]])
        V, T, Y = state[:, 0], state[:, 1], state[:, 2:]
        columns = zip(*map(properties, T, Y), strict=True)
        rho, cp, mu, conductivity, own_cp, h, D, production = map(np.array, columns)
        moles = (Y / W).sum(1, keepdims=True)
        flux = -mean(rho[:, None] ** 2 * D * moles) * slope(Y / moles)
        flux -= mean(Y) * flux.sum(1, keepdims=True)
        production = reacting * production / rho[:, None]
        heating = slope(mean(rho * conductivity) * slope(T)) - (h * production).sum(1)[1:-1]
        heating -= mean((mean(own_cp) * flux).sum(1) * slope(T))
        pressure = (density / rho * (strain / 2) ** 2 - V**2)[1:-1]
        rates = np.column_stack(
            [
                slope(mean(rho * mu) * slope(V)) + pressure,
                heating / cp[1:-1],
                production[1:-1] - slope(flux),
            ]
        )
        velocity = -strain * psi[0] - 2 * cumulative_trapezoid(V, psi)[:-1, None]
        return (rates - velocity * mean(slope(state))).ravel()

    def ignited(_, y, reacting):
        return y.reshape(points - 2, -1)[:, 1].max() - oxidiser[0] - 400

    ignited.terminal = True
    width = ends.shape[1]
    near = kron(diags([1.0, 1, 1], [-1, 0, 1], (points - 2,) * 2), np.ones((width, width)))
    options = dict(method="BDF", jac_sparsity=near, events=ignited)
    y = (ends[0] + np.outer(ndtr(psi[1:-1] / thickness / 2), ends[1] - ends[0])).ravel()
    y = solve_ivp(change, (0, 15 / strain), y, args=(0,), rtol=1e-3, atol=1e-6, **options).y[:, -1]
    hot = solve_ivp(change, (0, 15 / strain), y, args=(1,), rtol=1e-4, atol=1e-12, **options)
    return hot.t_events[0][0]
