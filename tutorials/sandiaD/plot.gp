set datafile separator comma
set terminal pngcairo size 1500,1000 font ",11"
set grid
set linetype 1 linecolor "#0072B2" linewidth 2 pointtype 7
set linetype 2 linecolor "#D55E00" linewidth 2 pointtype 7
set linetype 3 linecolor "#009E73" linewidth 2 pointtype 7
set linetype 4 linecolor "#CC79A7" linewidth 2 pointtype 7
set linetype 5 linecolor "#555555" linewidth 2 pointtype 7

there(file) = system("test -e ".file." && echo 1 || echo 0") + 0
heading(line) = line eq "centreline" ? "Centreline" : "x/d = ".line[8:]
caption(name) = name eq "T" ? "Temperature [K]" : name eq "U" ? "Axial velocity [m/s]" : name eq "ZRms" ? "RMS of Z" : name
measuredLines = ""

do for [line in "centreline radial-15 radial-30 radial-45 radial-60"] {
    file = "results/".line.".csv"
    if (there("results/measured-".line.".csv")) { measuredLines = measuredLines." ".line }
    set output "results/".line.".png"
    set multiplot layout 3,4 title heading(line)
    set xlabel (line eq "centreline" ? "x/d" : "r/d")
    do for [name in "U Z ZRms T CH4 O2 CO2 H2O CO OH NO"] {
        measured = "results/measured-".(name eq "U" ? "velocity-" : "").line.".csv"
        set ylabel caption(name)
        unset key
        if (name eq "Z") { set key top right }
        if (there(measured)) {
            plot file using 1:name with lines title "reactingFoam", \
                 measured using (abs($1)):name with points title "measured"
        } else {
            plot file using 1:name with lines title "reactingFoam"
        }
    }
    unset multiplot
}

# Against the mean Z, an error in the jet's spreading does not show.
set output "results/against-Z.png"
set multiplot layout 3,3 title "Against the mean mixture fraction: reactingFoam (lines), and measured (points)"
set xlabel "Z"
set xrange [0:1]
do for [name in "T ZRms CH4 O2 CO2 H2O CO OH NO"] {
    set ylabel caption(name)
    unset key
    if (name eq "CH4") { set key top left }
    plot for [i = 1:words(measuredLines)] "results/".word(measuredLines, i).".csv" using "Z":name \
             with lines linetype i title heading(word(measuredLines, i)), \
         for [i = 1:words(measuredLines)] "results/measured-".word(measuredLines, i).".csv" using "Z":name \
             with points linetype i notitle
}
unset multiplot
