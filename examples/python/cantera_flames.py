"""A table from Cantera's own counterflow flames, which are strained until they go out."""

import cantera as ct
import matplotlib.pyplot as plt
import numpy as np

import sprayflamelet as sf

gas = ct.Solution("h2o2.yaml")
flame = ct.CounterflowDiffusionFlame(gas, width=0.02)
flame.fuel_inlet.Y, flame.oxidizer_inlet.Y = "H2:0.02,N2:0.98", "O2:0.233,N2:0.767"
flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2, prune=0.02)
flames: list[object] = []
for mass_flux in 0.3 * 1.3 ** np.arange(30):
    flame.fuel_inlet.mdot = flame.oxidizer_inlet.mdot = mass_flux
    flame.solve(loglevel=0, auto=not flames)
    flames.append(flame.to_array())
    if flame.extinct():
        break

table = sf.Table.build(mechanism=gas, flamelets=flames)
Z = np.linspace(0, 1, 200)
for node in (0, table.axes["chi"] // 3):
    states = table.lookup(Z=Z, chiNode=node)
    plt.plot(Z, states["T"], label=f"greatest χ {states['chiZ'].max():.0f} 1/s")
plt.gca().set(xlabel="Z", ylabel="T [K]")
plt.legend()
plt.savefig("cantera_flames.png")
