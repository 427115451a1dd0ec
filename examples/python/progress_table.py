"""A table with a progress variable: its temperature, its source term, and a netCDF file."""

import cantera as ct
import matplotlib.pyplot as plt
import numpy as np

import sprayflamelet as sf

table = sf.Table.build(
    mechanism=ct.Solution("h2o2.yaml"),
    fuel="H2",
    fuelStream={"H2": 0.1, "N2": 0.9},
    TOxidiser=1100,
    progress="transported",
)
Z, c = np.meshgrid(np.linspace(0, 1, 201), np.linspace(0, 1, 101))
states = table.lookup(Z=Z, c=c)

figure, panels = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
for panel, name in zip(panels, ("T", "progressRate"), strict=True):
    figure.colorbar(panel.contourf(Z, c, states[name], 20), label=f"{name} [{states.units[name]}]")
    panel.set(xlabel="Z", ylabel="c")
figure.savefig("progress_table.png")

table.write("hydrogen.sft")
table.to_xarray().to_netcdf("hydrogen.nc")
