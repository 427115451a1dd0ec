set datafile separator comma
set terminal pngcairo size 1200,480 font ",12"
set output "results/soot.png"
set grid
set linetype 1 linecolor "#0072B2" linewidth 2
set linetype 2 linecolor "#D55E00" pointtype 7
set ylabel "soot volume fraction [ppm]"

set multiplot layout 1,2
set title "On the axis"
set xlabel "x/d"
plot "results/soot.csv" skip 1 using 1:($2 == 0 ? $3 : NaN) with lines title "predicted", \
     "measured/centreline.csv" skip 1 with points title "measured"
set title "x/d = 133"
set xlabel "r/d"
set xrange [0:20]
plot "results/soot.csv" skip 1 using 2:($1 == 133 ? $3 : NaN) with lines title "predicted", \
     "measured/radial-133.csv" skip 1 with points title "measured"
unset multiplot
