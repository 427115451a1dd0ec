# Reads each line's samples and its measurements. Prints the errors, and writes them to the file `json`.

BEGIN { FS = "," }

FNR == 1 {
    line = FILENAME
    gsub(/.*\/|measured-|velocity-|\.csv/, "", line)
    side = FILENAME ~ /velocity/ ? "velocity" : FILENAME ~ /measured/ ? "measured" : "own"
    if (side != "own" && line != lines[count]) lines[++count] = line
    for (i = 1; i <= NF; i++) name[i] = i == 1 ? "x" : $i
    next
}

{
    row = ++rows[line, side]
    for (i = 1; i <= NF; i++) value[line, side, name[i], row] = i == 1 && $i < 0 ? -$i : $i + 0
}

# Our `quantity` where `along` first passes this place, or "" if it does not.
function own(quantity, along, place,    i, a, b, before) {
    for (i = 2; i <= rows[line, "own"]; i++) {
        a = value[line, "own", along, i - 1]
        b = value[line, "own", along, i]
        if ((a - place) * (b - place) > 0 || a == b) continue
        before = value[line, "own", quantity, i - 1]
        return before + (value[line, "own", quantity, i] - before) * (place - a) / (b - a)
    }
    return ""
}

# Over the measured points that the line spans. It also sets `points` and `worst`.
function rms(quantity, along, side,    i, ours, miss, sum) {
    points = worst = 0
    for (i = 1; i <= rows[line, side]; i++) {
        if ((ours = own(quantity, along, value[line, side, along, i])) == "") continue
        miss = ours - value[line, side, quantity, i]
        sum += miss^2
        if (miss^2 > worst^2) worst = sqrt(miss^2)
        points++
    }
    return points ? sqrt(sum / points) : ""
}

# It also sets `place`.
function peak(quantity, side,    i, top) {
    top = 1
    for (i = 2; i <= rows[line, side]; i++) {
        if (value[line, side, quantity, i] > value[line, side, quantity, top]) top = i
    }
    place = value[line, side, "x", top]
    return value[line, side, quantity, top]
}

function put(key, number) {
    entries = entries sprintf("%s\n    \"%s\": %s", entries ? "," : "", key, number == "" ? "null" : sprintf("%.4g", number))
    return number
}

END {
    split("CO OH NO", minor, " ")
    printf "{\n  \"flame\": \"%s\"", flame > json
    for (l = 1; l <= count; l++) {
        line = lines[l]
        entries = ""
        axis = line == "centreline" ? "x/d" : "r/d"
        print axis == "x/d" ? "Centreline" : "At x/d = " substr(line, 8)
        error = put("velocityRms", rms("U", "x", "velocity"))
        if (points) printf "    Velocity: %.1f m/s RMS from %d measurements\n", error, points
        if (!rows[line, "measured"]) {
            printf ",\n  \"%s\": {%s\n  }", line, entries > json
            continue
        }
        error = put("temperatureRms", rms("T", "x", "measured"))
        put("temperatureWorst", points ? worst : "")
        if (points) printf "    Temperature: %.0f K RMS from %d measurements, and %.0f K at worst\n", error, points, worst
        error = put("temperatureRmsAtZ", rms("T", "Z", "measured"))
        if (points) printf "    At equal Z: %.0f K RMS from %d measurements\n", error, points
        put("ZRms", rms("Z", "x", "measured"))
        printf "    Peak: %.0f K", peak("T", "own")
        printf " at %s = %g; measured", axis, place
        printf " %.0f K", peak("T", "measured")
        printf " at %s = %g\n", axis, place
        for (m = 1; m <= 3; m++) {
            ours = put("peak" minor[m], peak(minor[m], "own"))
            printf "    Peak of %s: %.3g; measured %.3g\n", minor[m], ours, put("measuredPeak" minor[m], peak(minor[m], "measured"))
        }
        printf ",\n  \"%s\": {%s\n  }", line, entries > json
    }
    print "\n}" > json
}
