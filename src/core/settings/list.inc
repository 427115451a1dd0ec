/* Every setting, declared once: its name, and then the fields of sf_declaration. A file defines
 * SF_SETTING before it includes this list. The words of a choice are in the order of its enumeration
 * in input.h. */
SF_SETTING(model, "", CHOICE, ALL, 0, 0, "potentialFlow, twoWay", "twoWay", "potentialFlow",
    "flamelet model")
SF_SETTING(fuel, "", TEXT, ALL, 0, 0, "a built-in fuel, a fuel file, a species of the case, or several by mass, as in n-heptane:0.7,ethanol:0.3", "ethanol", NULL,
    "fuel")
SF_SETTING(TFuel, "K", REAL, ALL, 80, 3000, NULL, "300", NULL,
    "temperature of the carrier gas")
SF_SETTING(TOxidiser, "K", REAL, ALL, 150, 3000, NULL, "300", "400",
    "temperature of the oxidiser")
SF_SETTING(LeF, "", REAL, ALL, 0.2, 5, NULL, "1", NULL,
    "Lewis number of the fuel")
SF_SETTING(LeO, "", REAL, ALL, 0.2, 5, NULL, "1", NULL,
    "Lewis number of oxygen")
SF_SETTING(points, "", INTEGER, ALL, 50, 200000, NULL, "(300, or 160 with a mechanism; in a table 140, 80, or 600 for potentialFlow)", "12000",
    "mesh points of a flamelet")

SF_SETTING(M, "", REAL, PAPER, 0, 200, NULL, "(ethanol 14, methanol 10, else eq. 28)", NULL,
    "spray combustion parameter")
SF_SETTING(St, "", REAL, PAPER, 0, 1, NULL, "0", NULL,
    "Stokes number")
SF_SETTING(Pe, "", REAL, PAPER, 1e-6, 1e6, NULL, "1", NULL,
    "Peclet number")
SF_SETTING(phi, "", REAL, PAPER, 0.01, 100, NULL, "(LeO/LeF)", NULL,
    "mixture strength")
SF_SETTING(YO, "", REAL, PAPER, 0.01, 1, NULL, "0.21", NULL,
    "mass fraction of oxygen in the oxidiser")
SF_SETTING(betaFactor, "", REAL, PAPER, 1e-6, 1e4, NULL, "1", NULL,
    "flow time over droplet time, a factor on the vaporisation function")
SF_SETTING(space, "", CHOICE, PAPER, 0, 0, "Zc, x", "Zc", NULL,
    "coordinate in which the equations are solved")
SF_SETTING(scheme, "", CHOICE, PAPER, 0, 0, "secondOrder, upwind, shooting", "secondOrder", NULL,
    "upwind is the paper's, of first order; shooting is the fastest, and works in x")
SF_SETTING(gamma, "", REAL, POTENTIAL, 0, 1, NULL, "0", NULL,
    "exponent of temperature in the transport properties")
SF_SETTING(cp, "J/kg/K", REAL, POTENTIAL, 300, 20000, NULL, "1000", NULL,
    "heat capacity of the gas")
SF_SETTING(nu, "", REAL, PAPER, 0.1, 20, NULL, "(the fuel's)", NULL,
    "mass of oxygen that burns a unit mass of fuel")
SF_SETTING(heatOfCombustion, "J/kg", REAL, POTENTIAL, 1e6, 2e8, NULL, "(the fuel's)", NULL,
    "heat of combustion")
SF_SETTING(latentHeat, "J/kg", REAL, POTENTIAL, 1e4, 5e6, NULL, "(the fuel's)", NULL,
    "latent heat of vaporisation")
SF_SETTING(TBoil, "K", REAL, POTENTIAL, 150, 1500, NULL, "(the fuel's)", NULL,
    "boiling temperature")

SF_SETTING(strain, "1/s", REAL, SF_TWO_WAY_SOLVE, 0.1, 1e6, NULL, "100", NULL,
    "strain rate: the oxidiser's axial velocity gradient")
SF_SETTING(p, "Pa", REAL, REAL, 5e4, 1e7, NULL, "101325", NULL,
    "pressure")
SF_SETTING(fuelStream, "", COMPOSITION, REAL, 0, 1, NULL, "N2:1", NULL,
    "composition of the carrier gas; by default the fuel itself for a mechanism's gaseous fuel")
SF_SETTING(oxidiser, "", COMPOSITION, REAL, 0, 1, NULL, "O2:0.233,N2:0.767", NULL,
    "composition of the oxidiser")
SF_SETTING(formula, "", TEXT, REAL, 0, 0, "a formula of C, H, O and N, such as C12H23", "(the species name)", NULL,
    "elements of the fuel")
SF_SETTING(loading, "", REAL, REAL, 0, 10, NULL, "0.2", NULL,
    "mass of liquid per mass of carrier gas; by default 0 for a mechanism's gaseous fuel")
SF_SETTING(diameter, "m", REAL, REAL, 1e-7, 2e-3, NULL, "20e-6", NULL,
    "droplet diameter; with spread, the Rosin-Rammler size")
SF_SETTING(spread, "", REAL, TWO_WAY, 1.5, 20, NULL, "(one diameter)", NULL,
    "exponent n of a Rosin-Rammler distribution of the liquid's mass")
SF_SETTING(diameterMax, "m", REAL, TWO_WAY, 1e-7, 1, NULL, "(none)", NULL,
    "diameter at which that distribution is cut off")
SF_SETTING(histogram, "", TEXT, TWO_WAY, 0, 0, "the path of a CSV file", "(none)", NULL,
    "measured droplet sizes")
SF_SETTING(classes, "", INTEGER, TWO_WAY, 1, 64, NULL, "8", NULL,
    "size classes that stand for a distribution")
SF_SETTING(TLiquid, "K", REAL, REAL, 20, 1500, NULL, "300", NULL,
    "temperature of the droplets at the inlet")
SF_SETTING(fuelPhase, "", CHOICE, TWO_WAY, 0, 0, "gas, liquid", "(gas)", NULL,
    "without loading: liquid subtracts the latent heat from the enthalpy of a fuel stream of pure vapour")
SF_SETTING(geometry, "", CHOICE, TWO_WAY, 0, 0, "axisymmetric, planar", "axisymmetric", NULL,
    "shape of the counterflow")
SF_SETTING(mechanism, "", TEXT, TWO_WAY, 0, 0, "the path of a Chemkin or Cantera YAML file; in OpenFOAM also the word case", "(none: infinitely fast chemistry)", NULL,
    "reactions with finite rates")
SF_SETTING(phase, "", TEXT, TWO_WAY, 0, 0, "the name of a phase in a YAML mechanism", "(the first ideal gas)", NULL,
    "which of the mechanism's phases to use")
SF_SETTING(fuelSpecies, "", TEXT, TWO_WAY, 0, 0, "a species of the mechanism", "(the one with the fuel's name or formula)", NULL,
    "what the mechanism calls the fuel, or each liquid of a list")
SF_SETTING(thermo, "", TEXT, TWO_WAY, 0, 0, "the path of a Chemkin file", "(the mechanism's own)", NULL,
    "polynomials of the mechanism's species")
SF_SETTING(transport, "", CHOICE_OR_FILE, TWO_WAY, 0, 0, DIFFUSION, "constantLewis", NULL,
    "how species diffuse, or the Chemkin file of their transport data; unitySchmidt is what OpenFOAM's solvers do")
SF_SETTING(diffusion, "", CHOICE, TWO_WAY, 0, 0, DIFFUSION, "(mixtureAveraged with transport data and no Lewis number)", NULL,
    "how species diffuse, where transport is a file")
SF_SETTING(target, "", CHOICE, SF_TWO_WAY_SOLVE, 0, 0, "strain, extinction", "strain", NULL,
    "with a mechanism: the flamelet at that strain, or the last that burns as the strain rises from there")
SF_SETTING(species, "", TEXT, SF_TWO_WAY_TABLE, 0, 0, "species of the mechanism, as in CH2O,C2H2", "(none)", NULL,
    "what to tabulate besides the streams, the main products, CO, H2, OH and NO")
SF_SETTING(Le, "", NUMBERS, TWO_WAY, 0.2, 5, "CO2:1.39,H2O:0.83", "(1 for each)", NULL,
    "Lewis numbers of any species")
SF_SETTING(gap, "m", REAL, SF_TWO_WAY_SOLVE, 1e-5, 10, NULL, "(50 thicknesses of the cold mixing layer)", NULL,
    "distance between the inlets")
SF_SETTING(UFuel, "m/s", REAL, SF_TWO_WAY_SOLVE, 1e-3, 300, NULL, "(potential flow)", NULL,
    "speed of the carrier from a nozzle; with UOxidiser and gap, it replaces strain")
SF_SETTING(UOxidiser, "m/s", REAL, SF_TWO_WAY_SOLVE, 1e-3, 300, NULL, "(potential flow)", NULL,
    "speed of the oxidiser from a nozzle")

SF_SETTING(strainMin, "1/s", REAL, TABLE, 0.1, 1e6, NULL, "10", NULL,
    "lowest strain rate of the table")
SF_SETTING(strainMax, "1/s", REAL, TABLE, 0.1, 1e6, NULL, "2000", NULL,
    "highest strain rate of the table; with a mechanism, by default twice that of extinction")
SF_SETTING(loadingMax, "", REAL, TABLE, 0, 30, NULL, "(3 times loading)", NULL,
    "highest loading of the table")
SF_SETTING(refinement, "", REAL, TABLE, 0.25, 3, NULL, "1", NULL,
    "factor on the number of flamelets and nodes along each axis, before they are refined")
SF_SETTING(tolerance, "K", REAL, TABLE, 0.5, 5000, NULL, "(5, or 15 with a progress variable, over the square of refinement)", NULL,
    "error of the interpolated temperature down to which the axes are refined")
SF_SETTING(memory, "B", BYTES, TABLE, 0x1p10, 0x1p32, NULL, "1GiB", NULL,
    "most memory that the table may take; refinement ends there")
SF_SETTING(variance, "", CHOICE, TABLE, 0, 0, "none, algebraic, transported", "algebraic", NULL,
    "closure for the subgrid variance of s; with none, the table has no such axis")
SF_SETTING(progress, "", CHOICE, SF_TWO_WAY_TABLE, 0, 0, "none, transported", "(none)", NULL,
    "with a mechanism: a progress variable, for ignition, extinction and premixed flames")
SF_SETTING(progressWeights, "", NUMBERS, SF_TWO_WAY_TABLE, 0, 1000, "H2O:1,CO2:1,CO:1", "(chosen to be monotonic)", NULL,
    "weights of the mass fractions in the progress variable")
SF_SETTING(reactor, "", CHOICE, SF_TWO_WAY_TABLE, 0, 0, "constantPressure, constantVolume", "(constantPressure)", NULL,
    "with a progress variable: how homogeneous gas ignites; a uniform charge in a closed vessel compresses itself")
SF_SETTING(heatLoss, "", CHOICE, SF_TWO_WAY_TABLE, 0, 0, "off, on", "(off)", NULL,
    "an axis of enthalpy, for gas that walls, radiation or evaporation have cooled")
SF_SETTING(pressureRange, "Pa", TEXT, SF_TWO_WAY_TABLE, 0, 0, "two rising pressures from 50000 to 3e+07 Pa, as in 2e6,8e6", "(none)", NULL,
    "an axis of pressure, along which the streams are compressed from p")
SF_SETTING(pollutants, "", TEXT, SF_TWO_WAY_TABLE, 0, 0, "any of NO, CO and soot", "(none)", NULL,
    "with a mechanism: slow species, which are transported with tabulated rates")
SF_SETTING(flamelets, "", TEXT, SF_TWO_WAY_TABLE, 0, 0, "the path of a file or a folder of Cantera's or FlameMaster's flames", "(none: they are solved)", NULL,
    "with a mechanism: your own steady, gaseous flamelets")
SF_SETTING(droplets, "", CHOICE, RUN, 0, 0, "off, on", "(off)", NULL,
    "with a mechanism: whether an injector in air has droplet flamelets, whose carrier is the nearest inlet")
SF_SETTING(evaporationVariance, "", CHOICE, RUN, 0, 0, "off, on", "(off)", NULL,
    "whether evaporating droplets produce subgrid variance")
SF_SETTING(thickenedFlame, "", CHOICE, RUN, 0, 0, "on, off", "(on)", NULL,
    "with a progress variable: the closure for premixed fronts that the mesh does not resolve")
SF_SETTING(flameCells, "", REAL, RUN, 2, 50, NULL, "4", NULL,
    "number of cells to which such a front is thickened")
SF_SETTING(Cv, "", REAL, RUN, 1e-3, 10, NULL, "0.0833333", NULL,
    "LES: the variance over the squared change of s across the filter")
SF_SETTING(Cchi, "", REAL, RUN, 0.1, 20, NULL, "2", NULL,
    "RAS: the decay rate of the variance over that of the turbulent energy")
SF_SETTING(Sct, "", REAL, RUN, 0.2, 5, NULL, "1", NULL,
    "turbulent Schmidt number of the species and of s; give the turbulence model the same Prt")
SF_SETTING(temperature, "", CHOICE, RUN, 0, 0, "enthalpy, table", "enthalpy", NULL,
    "what the solver's temperature follows; only enthalpy conserves energy")
