description: |-
  n-dodecane at high temperature, with NO. It takes 37 species and their reactions from Cantera's
  copy of Wang, Ra, Jia and Reitz, Fuel 136 (2014) 25, without the peroxides and aromatics. The
  thermal and N2O routes to NO have the constants of GRI-Mech 3.0. There is no prompt NO.

units: {length: cm, quantity: mol, activation-energy: cal/mol}

phases:
- name: gas
  thermo: ideal-gas
  elements: [H, C, O, N]
  species:
  - nDodecane_Reitz.yaml/species: [c12h26, o2, n2, co2, h2o, co, h2, oh, h2o2, ho2, h, o, ch3o,
      ch2o, hco, ch2, ch3, ch4, c2h, c2h2, c2h3, c2h4, c2h5, hcco, ch2co, ch2cho, c3h6, c3h7, c4h2,
      c4h7, c4h9, c5h9, c5h10, c6h112-4, c6h12, c7h15-2, c12h25]
  - gri30.yaml/species: ["N", "NO", N2O]
  kinetics: gas
  skip-undeclared-third-bodies: true
  reactions:
  - nDodecane_Reitz.yaml/reactions: declared-species
  - nitrogen: all

nitrogen:
- {equation: N + NO <=> n2 + o, rate-constant: {A: 2.7e13, b: 0, Ea: 355}}
- {equation: N + o2 <=> NO + o, rate-constant: {A: 9.0e9, b: 1, Ea: 6500}}
- {equation: N + oh <=> NO + h, rate-constant: {A: 3.36e13, b: 0, Ea: 385}}
- {equation: N2O + o <=> n2 + o2, rate-constant: {A: 1.4e12, b: 0, Ea: 10810}}
- {equation: N2O + o <=> 2 NO, rate-constant: {A: 2.9e13, b: 0, Ea: 23150}}
- {equation: N2O + h <=> n2 + oh, rate-constant: {A: 3.87e14, b: 0, Ea: 18880}}
- {equation: N2O + oh <=> n2 + ho2, rate-constant: {A: 2.0e12, b: 0, Ea: 21060}}
- equation: N2O (+M) <=> n2 + o (+M)
  type: falloff
  high-P-rate-constant: {A: 7.91e10, b: 0, Ea: 56020}
  low-P-rate-constant: {A: 6.37e14, b: 0, Ea: 56640}
  efficiencies: {h2: 2, h2o: 6, ch4: 2, co: 1.5, co2: 2}
