# Prints the errors as JSON, from four files: the run's temperature and velocity, and the measured ones.
BEGIN { FS = "," }

FNR == 1 { file++; before = 0; next }

file == 1 { T[$1 + 0, sprintf("%.0f", 20 * $2) + 0] = $3 }

file == 3 {
    j = int(20 * $2 + 30) - 30
    miss = T[$1 + 0, j] + (T[$1 + 0, j + 1] - T[$1 + 0, j]) * (20 * $2 - j) - $3
    squares += miss ^ 2; points++
    if (miss ^ 2 > worst) worst = miss ^ 2
}

# The recirculation zone ends where the velocity on the centreline last turns positive.
file % 2 == 0 {
    if (before < 0 && $2 >= 0) end[file] = $1 - ($1 - x) * $2 / ($2 - before)
    x = $1; before = $2
}

END {
    printf "{\"temperatureRms\": %.0f, \"temperatureWorst\": %.0f, ", sqrt(squares / points), sqrt(worst)
    printf "\"recirculationLength\": %.2f, \"measuredRecirculationLength\": %.2f}\n", end[2], end[4]
}
