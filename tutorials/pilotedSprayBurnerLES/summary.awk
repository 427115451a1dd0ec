# Reads the centreline and one radial profile, and prints their figures as JSON. The energies are summed over the cross-section.
BEGIN { FS = "," }

# The cold core ends where the axis reaches a mean of 1000 K.
NR == FNR {
    if (FNR > 2 && !core && $3 >= 1000) core = (x + ($1 - x) * (1000 - T) / ($3 - T)) / 10.5e-3
    x = $1; T = $3
    next
}
FNR == 2 { centre = $7; onAxis = $8 }
FNR > 1 {
    if ($8 > peak) peak = $8
    if ($3 > hottest) hottest = $3
    resolved += $2 * $10; subgrid += $2 * $11
}
END {
    printf "{\n  \"centrelineVelocity\": %.4g,\n", centre
    printf "  \"fluctuationOnAxis\": %.3g,\n  \"fluctuationPeak\": %.3g,\n", onAxis / centre, peak / centre
    printf "  \"coldCoreLength\": %s,\n", core ? sprintf("%.3g", core) : "null"
    printf "  \"resolvedShare\": %.3g,\n  \"TMeanPeak\": %.4g\n}\n", resolved / (resolved + subgrid), hottest
}
