set datafile separator comma
set terminal pngcairo size 900,600 font ",12"
set output "results/sweep.png"
set grid
set linetype 1 linecolor "#0072B2" linewidth 2 pointtype 7
set linetype 2 linecolor "#D55E00" linewidth 2 pointtype 7
set linetype 3 linecolor "#009E73" linewidth 2 pointtype 7
set xlabel "fuel flow [g/s]"
set ylabel "emission index [g/kg]"
set xrange [0:*]
set key top right outside

file = "results/sweep.csv"
stats [*:*][*:*] file using "fuelFlow":"burning" nooutput
if (STATS_min_y == 0) {
    set arrow from STATS_min_x, graph 0 to STATS_min_x, graph 1 nohead dashtype 2
    set label "blown out" at STATS_min_x, graph 0.5 center rotate offset -1.5,0
}
set logscale y
plot for [name in "NOx CO UHC"] file using "fuelFlow":(column("burning") > 0 ? column(name) : NaN) \
     with linespoints title name
