# Reads the measurements and the histories, and prints summary.json.

function near(a, b, fraction) {
    return (a - b)^2 <= (fraction * b)^2
}

# Whether this run has a measurement's conditions, within what an experiment holds them to.
function measures(itsFuel, itsLaboratory, itsNozzle, itsT, itsDensity, itsInjection) {
    return (itsFuel == "n-heptane") == (fuel == "C7H16") && itsLaboratory == laboratory &&
        near(1e3 * nozzle, itsNozzle, 0.08) && near(T, itsT, 0.014) && near(density, itsDensity, 0.03) &&
        near(injection, itsInjection, 0.08)
}

BEGIN { usual = measures("n-dodecane", "Sandia", 0.084, 900, 22.8, 150) }
FNR == 1 { next }

# The delay from the pressure, where there is one, and else that from the light.
FILENAME ~ /conditions/ && measures($1, $2, $3, $5, $6, $7) && near(O2, $4, 0.02) {
    measuredDelay = ($8 == "" ? $9 : $8) / 1e3
    measuredLiftOff = $10 / 1e3
}
FILENAME ~ /penetration/ && usual && $1 >= 0.3 { measured[sprintf("%.3e", $1 / 1e3)] = $2 / 1e3 }
FILENAME ~ /history/ { time[++steps] = $1; peak[steps] = $2; liquid[steps] = $3 }

FILENAME ~ /jet/ {
    sampled[++samples] = $1
    length_[samples] = $3
    key = sprintf("%.3e", $1)
    if (O2 == 0 && key in measured) {
        error = $2 / measured[key] - 1
        if (error * error >= worst * worst) worst = error
        compared = 1
    }
}

function put(name, value, known, last) {
    printf "  \"%s\": %s%s\n", name, known ? sprintf("%.5g", value) : "null", last ? "" : ","
}

END {
    # The rise of the peak temperature over 10 microseconds.
    end = time[steps]
    before = 1
    for (i = 1; i <= steps; i++) {
        if (peak[i] > hottest) hottest = peak[i]
        if (time[i] > 0.5 * end || time[i] > 3e-4) { liquidSum += liquid[i]; liquids++ }
        while (time[before + 1] <= time[i] - 0.999e-5) before++
        middle[i] = (time[i] + time[before]) / 2
        rise[i] = time[i] - time[before] > 0.999e-5 ? (peak[i] - peak[before]) / (time[i] - time[before]) : 0
        if (!fastest || rise[i] > rise[fastest]) fastest = i
    }

    # That rise can be nearly constant for a third of the delay, so that its maximum jumps about.
    # The delay is the middle of the time in which it is at least half as fast.
    for (first = fastest; first > 1 && rise[first - 1] > rise[fastest] / 2; first--) {}
    for (last = fastest; last < steps && rise[last + 1] > rise[fastest] / 2; last++) {}
    delay = (middle[first] + middle[last]) / 2
    ignited = hottest > T + 400 && last < steps

    # The mean of the last quarter of a millisecond.
    for (i = 1; i <= samples; i++) {
        if (sampled[i] > end - 2.6e-4 && sampled[i] > middle[last] && length_[i] > 0) { liftSum += length_[i]; lifts++ }
    }
    print "{"
    put("T", T, 1)
    put("O2", O2, 1)
    put("density", density, 1)
    put("injection", injection, 1)
    put("nozzle", 1e3 * nozzle, 1)
    put("endTime", end, 1)
    put("ignitionDelay", delay, ignited)
    put("fastestRise", middle[fastest], ignited)
    put("liftOff", lifts ? liftSum / lifts : 0, ignited && lifts)
    put("liquidLength", liquidSum / liquids, 1)
    put("measuredIgnitionDelay", measuredDelay, measuredDelay)
    put("measuredLiftOff", measuredLiftOff, measuredLiftOff)
    put("sootMass", 72 * soot, soot != "")
    put("measuredLiquidLength", 0.01, usual)
    put("worstPenetrationError", worst, compared, 1)
    print "}"
}
