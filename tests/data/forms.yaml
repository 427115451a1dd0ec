description: Every supported form of species and reaction. All numbers are invented.
units: {length: cm, time: s, quantity: mol, activation-energy: cal/mol}

phases:
- name: dense
  thermo: Redlich-Kwong
  species: [H2]
- name: gas
  thermo: ideal-gas
  elements: [H, O, N, Ar, Xy]
  species:
  - species: [H2, H, O, O2, OH, H2O, HO2]
  - traps: all
  skip-undeclared-elements: true
  kinetics: gas
  reactions:
  - reactions: all
  - in-SI: all
  - shared: declared-species
  - never: none
  skip-undeclared-third-bodies: true
  transport: mixture-averaged
- name: small
  thermo: ideal-gas
  species: [H2, H, O, O2, OH]
  kinetics: gas
  reactions: declared-species
  skip-undeclared-third-bodies: true

elements:
- {symbol: Xy, atomic-weight: 21.5}

species:
- name: H2
  composition: {H: 2}
  thermo: &molecule
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 5000.0]
    data:
    - [3.4, 5.0e-04, -6.0e-08, 0.0, 0.0, -1000.0, 3.59077553]
    - [3.5, 4.0e-04, -6.0e-08, 0.0, 0.0, -1050.0, 3.0]
  transport: &linear {model: gas, geometry: linear, well-depth: 60.0, diameter: 2.4}
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 5000.0]
    data: [[2.5, 0, 0, 0, 0, 2.5e+04, -0.4]]
  transport: &atom {model: gas, geometry: atom, well-depth: 140.0, diameter: 2.1}
- name: O
  composition: {O: 1}
  thermo: {model: constant-cp, T0: 1000 K, h0: 260 kJ/mol, s0: 45 cal/mol/K, cp0: 2.1e+04 J/kmol/K}
  transport: *atom
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200.0, 800.0, 2000.0, 6000.0]
    data:
    - [-3.0e+04, 400.0, 1.2, 4.0e-03, -7.0e-07, -2.0e-09, 1.0e-12, -3400.0, 18.0]
    - [-1.0e+05, 230.0, 3.1, 1.0e-03, -2.0e-07, 2.0e-11, -8.0e-16, -2600.0, 7.0]
    - [2.0e+05, -100.0, 3.6, 6.0e-04, -1.0e-07, 1.0e-11, -3.0e-16, -300.0, 4.0]
  transport: *linear
- name: OH
  composition: {O: 1, H: 1}
  thermo: *molecule
  transport: *linear
- name: H2O
  composition: {H: 2, O: 1}
  thermo: &bent
    model: NASA7
    temperature-ranges: [200.0, 5000.0]
    data: [[3.9, 9.0e-04, 0, 0, 0, -3.0e+04, 1.0]]
  transport: {model: gas, geometry: nonlinear, well-depth: 570.0, diameter: 2.6, dipole: 1.8,
    rotational-relaxation: 4.0}
- name: HO2
  composition: {H: 1, O: 2}
  thermo: *bent
  transport: {model: gas, geometry: nonlinear, well-depth: 110.0, diameter: 3.5, polarizability: 1.1}

traps:  # YAML 1.1 would read the first four names as false and true.
- {name: NO, composition: {N: 1, O: 1}, thermo: *molecule, transport: *linear}
- {name: N, composition: {N: 1}, thermo: *molecule, transport: *atom}
- {name: Y, composition: {Xy: 1}, thermo: *molecule, transport: *atom}
- {name: ON, composition: {N: 1, O: 1}, thermo: *bent, transport: *linear}
- {name: AR, composition: {Ar: 1}, thermo: *molecule, transport: *atom}
- {name: CO, composition: {C: 1, O: 1}, thermo: *molecule, transport: *linear}

reactions:
- equation: H + O2 <=> O + OH
  rate-constant: {A: 2.0e+14, b: -0.2, Ea: 1.6e+04}
- equation: O + H2 = H + OH
  rate-constant: [4.0e-02 m^3/mol/s, 2.6, 25 kJ/mol]
- equation: NO => ON
  rate-constant: {A: 1.0e+11 1/min, b: 0.5, Ea: 0.3 eV}
- equation: 2 O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 1.0e+17, b: -1.0, Ea: 0.0}
  efficiencies: {H2: 2.5, NO: 12.0, Y: 0.0, CO: 1.9}
- equation: N + O + M <=> NO + M
  rate-constant: {A: 1.0e+17 cm^6/mol^2/s, b: -1.0, Ea: 300 K}
  default-efficiency: 0.0
  efficiencies: {N: 2.0, H2O: 3.0}
- equation: N + O + M <=> NO + M
  rate-constant: {A: 3.0e+16, b: -0.5, Ea: 0.0}
  default-efficiency: 0.4
  efficiencies: {N: 0.0, H2O: 0.0}
- equation: 2 H + O2 <=> H2 + O2
  rate-constant: {A: 9.0e+16, b: -0.6, Ea: 0.0}
- equation: 2 H + AR <=> H2 + AR
  type: three-body
  rate-constant: {A: 7.0e+16, b: -0.6, Ea: 0.0}
  efficiencies: {AR: 0.7}
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 6.0e+19, b: -1.4, Ea: 0.0}
  high-P-rate-constant: {A: 5.0e+12, b: 0.4, Ea: 0.0}
  Troe: {A: 0.5, T3: 1.0e-30, T1: 1.0e+30}
  efficiencies: {H2O: 11.0, AR: 0.0}
- equation: H + O2 (+ AR) <=> HO2 (+ AR)
  type: falloff
  low-P-rate-constant: {A: 9.0e+19, b: -1.5, Ea: 500.0}
  high-P-rate-constant: {A: 5.0e+12, b: 0.4, Ea: 0.0}
  Troe: {A: 0.7, T3: 90.0, T1: 2000.0, T2: 5000.0}
- equation: H + OH (+M) <=> H2O (+M)
  type: falloff
  low-P-rate-constant: {A: 4.0e+22, b: -2.0, Ea: 0.0}
  high-P-rate-constant: {A: 3.0e+13, b: 0.1, Ea: 0.0}
  SRI: {A: 0.45, B: 800.0, C: 980.0}
- equation: O + H (+M) <=> OH (+M)
  type: falloff
  low-P-rate-constant: {A: 5.0e+18, b: -1.0, Ea: 0.0}
  high-P-rate-constant: {A: 1.0e+13, b: 0.0, Ea: 0.0}
  default-efficiency: 0.5
- equation: 2 OH (+M) <=> H2O + O (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 3.0e+12, b: 0.1, Ea: 900.0}
  high-P-rate-constant: {A: 6.0e+06, b: 0.3, Ea: 400.0}
  Troe: {A: 0.6, T3: 200.0, T1: 1500.0, T2: 4000.0}
  efficiencies: {H2O: 5.0}
- equation: HO2 + O (+M) <=> OH + O2 (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 2.0e+13, b: 0.0, Ea: 0.0}
  high-P-rate-constant: {A: 1.0e+08, b: 0.0, Ea: 100.0}
  SRI: {A: 0.2, B: -200.0, C: 1500.0, D: 1.2, E: 0.1}
- equation: HO2 + H <=> 2 OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.1 atm, A: 2.0e+05, b: 1.9, Ea: -1000.0}
  - {P: 1.0e+05, A: 3.0e+05, b: 1.85, Ea: -900.0}
  - {P: 1.0e+05, A: -1.0e+04, b: 1.85, Ea: 500.0}
  - {P: 3 MPa, A: 9.0e+05, b: 1.7, Ea: -600.0}
- equation: HO2 + H <=> 2 OH  # Another form of rate is no duplicate.
  rate-constant: {A: 7.0e+11, b: 0.0, Ea: 300.0}
- equation: N + OH <=> NO + H
  type: Chebyshev
  temperature-range: [400.0, 2800.0]
  pressure-range: [0.02 atm, 90 bar]
  data:
  - [11.2, -0.9, -0.12, 0.01]
  - [1.3, 0.7, 0.05, -0.02]
  - [0.21, 0.15, 0.04, 0.003]
- equation: HO2 + OH <=> H2O + O2
  duplicate: true
  rate-constant: {A: 3.0e+13, b: 0.0, Ea: -500.0}
- equation: HO2 + OH <=> H2O + O2
  duplicate: True
  negative-A: true
  rate-constant: {A: -1.0e+12, b: 0.0, Ea: 1000.0}
- equation: H2 + 0.5 O2 => H2O
  rate-constant: {A: 4.0e+11, b: 0.0, Ea: 3.0e+04}
  orders: {H2: -0.25, O2: 1.65, Y: 0.5}
  negative-orders: true
  nonreactant-orders: true
- equation: H + 2 O2 => OH + O + O2  # O2 is a third body besides its order.
  rate-constant: {A: 1.0e+13, b: 0.0, Ea: 100.0}
  orders: {O2: 0.5}
  source: a remark of the author's own
- equation: N + O (+Y) <=> ON (+Y)
  type: falloff
  low-P-rate-constant: {A: 1.0e+18, b: 0.0, Ea: 0.0}
  high-P-rate-constant: {A: 1.0e+12, b: 0.0, Ea: 0.0}
  efficiencies: {Y: 2.0}
- equation: H + O2 + CO <=> HO2 + CO
  rate-constant: {A: 1.0e+13, b: 0.0, Ea: 100.0}

in-SI:
- units: {length: m, quantity: kmol, activation-energy: J/kmol}
- equation: N + O2 <=> NO + O
  rate-constant: {A: 9.0e+06, b: 1.0, Ea: 2.7e+07}
- equation: N + O2 <=> ON + O
  units: {length: cm, quantity: molec, time: ms, activation-energy: K}
  rate-constant: {A: 2.0e-17, b: 1.0, Ea: 3200.0}

shared:
- equation: CO + O (+M) <=> CO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 6.0e+14, b: 0.0, Ea: 3000.0}
  high-P-rate-constant: {A: 2.0e+10, b: 0.0, Ea: 2400.0}
- equation: H2 + OH <=> H2O + H
  rate-constant: {A: 2.0e+08, b: 1.5, Ea: 3400.0}

never:
- equation: H2 + O2 <=> 2 OH
  rate-constant: {A: 1.0e+13, b: 0.0, Ea: 0.0}
