set datafile separator comma
set terminal pngcairo size 1400,640 font ",11"
set linetype 1 linecolor "#0072B2" linewidth 2
set linetype 2 linecolor "#D55E00" pointtype 7

set output "results/flame.png"
set multiplot layout 2,1
set size ratio -1
set palette defined (0 "#000004", 1 "#57106e", 2 "#bc3754", 3 "#f98e09", 4 "#fcffa4")
set xlabel "x/D"
set ylabel "y/D"
do for [column in "T frontWrinkling"] {
    set title (column eq "T" ? "Temperature [K]" : "Subgrid wrinkling")
    plot [0:16][-1.5:1.5] "results/plane.csv" using ($1 / 0.04):($2 / 0.04):column \
        with points pointtype 5 pointsize 0.6 palette notitle
}
unset multiplot

set terminal pngcairo size 1400,400 font ",11"
set output "results/profiles.png"
set size noratio
set grid
set multiplot layout 1,4
set xlabel "y/D"
set ylabel "Mean temperature [K]"
do for [at in "3.75 8.75 13.75"] {
    set title "x/D = ".at
    plot [-1.5:1.5][200:1900] "results/temperature.csv" skip 1 using 2:($1 == at + 0 ? $3 : NaN) with lines notitle, \
        "measured/temperature.csv" skip 1 using 2:($1 == at + 0 ? $3 : NaN) with points notitle
}
set title "Centreline"
set xlabel "x/D"
set ylabel "Mean U over the bulk velocity"
set key top left
plot [0:10] "results/centreline-U.csv" skip 1 with lines title "reactingFoam", \
    "measured/centreline-U.csv" skip 1 with points title "measured"
unset multiplot
