"""The S-curve of methane against hot air, through extinction and ignition."""

import cantera as ct
import matplotlib.pyplot as plt

import sprayflamelet as sf

curve = sf.s_curve(mechanism=ct.Solution("gri30.yaml"), fuel="CH4", TOxidiser=1300)
plt.semilogx(curve["strain"], curve["TMax"])
plt.gca().set(xlabel="strain rate [1/s]", ylabel="peak temperature [K]")
plt.savefig("s_curve.png")
print(curve.results)
