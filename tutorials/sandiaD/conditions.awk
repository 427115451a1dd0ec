# Reads a measured exit profile, and prints the inlets' U, k and epsilon as tables in r [m].
# Each stream's profile is scaled to the metered bulk velocity of this `flame`.

function stream(name, bulk, inner, outer,    i, r, width, y, flow, area, scale, k, mixing, U, K, E) {
    for (i = 0; i < 1000; i++) {
        r = inner + (outer - inner) * (i + 0.5) / 1000
        flow += r * at(speed, r, inner, outer)
        area += r
    }
    scale = bulk * area / flow
    width = inner ? (outer - inner) / 2 : outer
    for (i = 0; i <= 100; i++) {
        r = inner + (outer - inner) * i / 100
        k = at(energy, r, inner, outer) * scale^2

        # Nikuradse's mixing length of a pipe, which is 0.4 times the distance from a near wall.
        y = (r - (outer - width)) / width
        mixing = width * (0.14 - 0.08 * y^2 - 0.06 * y^4)
        if (mixing < 1e-3 * width) mixing = 1e-3 * width
        U = U sprintf(" (%g (%g 0 0))", r * d, scale * at(speed, r, inner, outer))
        K = K sprintf(" (%g %g)", r * d, k)
        E = E sprintf(" (%g %g)", r * d, 0.09^0.75 * k^1.5 / (mixing * d))
    }
    printf "// The measured velocity of the %s is scaled by %.3f.\n", name, scale
    printf "%sU table (%s );\n%sK table (%s );\n%sEpsilon table (%s );\n", name, U, name, K, name, E
}

# Linear between a stream's measured points, and constant from the outermost to its walls.
function at(values, r, inner, outer,    i, last) {
    for (i = 1; i <= points && radius[i] < outer; i++) {
        if (radius[i] < inner) continue
        if (radius[i] >= r) {
            if (!last) return values[i]
            return values[last] + (values[i] - values[last]) * (r - radius[last]) / (radius[i] - radius[last])
        }
        last = i
    }
    return values[last]
}

BEGIN { FS = ","; d = 0.0072 }

# The azimuthal variance was not measured, and is taken as the radial one.
NR > 1 { radius[++points] = $1; speed[points] = $2; energy[points] = $3 / 2 + $4 }

END {
    print "// Written by Allrun."
    print "flame " flame ";"
    stream("jet", flame == "D" ? 49.6 : 99.2, 0, 0.5)
    stream("pilot", flame == "D" ? 11.4 : 22.8, 3.85e-3 / d, 9.1e-3 / d)
}
