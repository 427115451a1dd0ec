set datafile separator comma
set encoding utf8
set terminal pngcairo size 1100,430 font ",12"
set output "results/sweep.png"
set linetype 1 linecolor "#0072B2" linewidth 2 pointtype 5
set linetype 2 linecolor "#D55E00" linewidth 2 pointtype 7 pointsize 1.3
soot = system("grep -c ',[0-9][^,]*$' results/sweep.csv") + 0 > 0
set multiplot layout 1,(2 + soot)
set grid
set xrange [725:1250]
set yrange [0:0.01<*]
set xlabel "ambient temperature [K]"
do for [k = 2:3] {
    set ylabel (k == 2 ? "ignition delay [ms]" : "lift-off length [mm]")
    plot "results/sweep.csv" skip 1 using 1:(1e3 * column(k)) with linespoints title "predicted", \
         "" skip 1 using 1:(1e3 * column(k + 2)) with points title "measured", \
         0 linecolor "black" linewidth 1 notitle
}
if (soot) {
    set ylabel "soot in the vessel [µg]"
    plot "results/sweep.csv" skip 1 using 1:(1e9 * $6) with linespoints notitle
}
unset multiplot
