# Writes constant/conditions from T, O2, density, fuel, injection, nozzle, laboratory, inert, fine and end.

# Sandia's gas is made by burning a lean mixture. These are its mole per cent at 0, 15 and 21 of O2.
function ambient(none, standard, air) {
    if (laboratory == "CMT") return 0
    return O2 < 15 ? none + (standard - none) * O2 / 15 : standard + (air - standard) * (O2 - 15) / 6
}

function entry(name, value) {
    printf "%-15s %s;\n", name, value
}

BEGIN {
    CONVFMT = "%.8g"
    heptane = fuel == "n-heptane"
    name = heptane ? "C7H16" : "C12H26"
    if (density == "") density = heptane ? 14.8 : 22.8
    mass["O2"] = 31.998 * O2
    mass["CO2"] = 44.009 * ambient(6.52, 6.22, 6.11)
    mass["H2O"] = 18.015 * ambient(3.77, 3.62, 3.56)
    mass["N2"] = 28.014 * (100 - O2 - mass["CO2"] / 44.009 - mass["H2O"] / 18.015)
    for (gas in mass) total += mass[gas]

    print "// Written by Allrun."
    entry("ambientT", T + 0)
    entry("ambientDensity", density + 0)
    entry("ambientOxygen", O2 + 0)
    p = density * 8314.46 * T / (total / 100)
    if (p > 1e7) {
        printf "sprayFlamelet: -density %s at %s K makes %.1f MPa; allowed: up to 10, as in any table.\n",
            density, T, p / 1e6 > "/dev/stderr"
        exit 1
    }
    entry("ambientP", p)
    for (gas in mass) entry("ambient" gas, mass[gas] / total)

    # The nozzle passes Cd times Bernoulli's flow, through Ca times its area. The liquid is in kg/m3.
    if (nozzle == "") nozzle = heptane ? 0.1 : laboratory == "CMT" ? 0.0894 : 0.084
    Cd = heptane ? 0.80 : laboratory == "CMT" ? 0.90 : 0.89
    Ca = heptane ? 0.86 : 0.98
    liquid = heptane ? 613 : 698
    d = nozzle / 1e3
    U = Cd / Ca * sqrt(2 * (injection * 1e6 - p) / liquid)
    flow = liquid * U * Ca * atan2(1, 1) * d^2
    sector = 5 / 360
    entry("laboratory", laboratory)
    entry("injectionMPa", injection + 0)
    entry("fuel", name)
    print "liquids         { " name "; }"
    print "composition     { " name " 1; }"
    entry("fuelT", heptane ? 373 : 363)
    entry("nozzleDiameter", d)
    entry("contraction", Ca)
    entry("injectionTime", 6.1e-3)
    entry("sectorMass", sector * flow * 6.1e-3)
    entry("sectorNozzle", sqrt(sector) * d)

    # A jet of ambient gas with the spray's flows of mass and momentum has this diameter. A mixing
    # layer has k = 0.03 U^2, and a round jet a mixing length of 0.07 times its width.
    equivalent = d * sqrt(Ca * liquid / density)
    k = 0.03 * U^2
    entry("jetRadius", equivalent / 2)
    entry("jetLength", 2 * equivalent)
    entry("jetK", k)
    entry("jetEpsilon", 0.09^0.75 * k^1.5 / (0.07 * equivalent))

    entry("burning", inert ? "false" : "true")
    entry("vapour", inert ? name : "Z")
    entry("cellsAlong", 88 * fine)
    entry("cellsAcross", 48 * fine)
    entry("step", 1e-6 / fine)

    # A parcel that evaporates at once must not swamp the gas of a cell on the axis.
    entry("parcelRate", 2e11 * flow / density * fine^2)

    # Later runs add their own end below.
    entry("end", end)
}
