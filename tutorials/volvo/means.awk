# Averages the samples x,y,T,U along the span, and over both halves of the channel.
BEGIN { FS = OFS = "," }

NR > 1 {
    i = sprintf("%.0f", $1 / 0.002) + 0; j = sprintf("%.0f", ($2 < 0 ? -$2 : $2) / 0.002) + 0
    count[i, j]++; T[i, j] += $3; U[i, j] += $4
}

END {
    print "x/D", "y/D", "T" >"results/temperature.csv"
    for (i = 75; i <= 275; i += 100)
        for (k = -29; k <= 29; k++) {
            j = k < 0 ? -k : k
            print i / 20, k / 20, T[i, j] / count[i, j] >"results/temperature.csv"
        }
    print "x/D", "U/Ubulk" >"results/centreline-U.csv"
    for (i = 2; i <= 300; i += 2) print i / 20, U[i, 0] / count[i, 0] / 17.3 >"results/centreline-U.csv"
}
