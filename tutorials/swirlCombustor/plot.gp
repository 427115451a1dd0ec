set datafile separator comma
set terminal pngcairo size 1100,1100 font ",11"
set output "results/flame.png"
set palette defined (0 "#000020", 1 "#4a0c6b", 2 "#a52c60", 3 "#ed6925", 4 "#f7d13d", 5 "#fcffd4")
set view map
set pm3d interpolate 3,3
set xrange [0:250]
set yrange [0:40]
set ytics 20
set format cb "%.4g"
set ylabel "r [mm]"
set lmargin at screen 0.07
set rmargin at screen 0.84

array caption = ["T [K]", "OH [g/kg]", "CO [g/kg]", "NO [mg/kg]", "soot [ppb]"]
array scale = [1, 1e3, 1e3, 1e6, 1e9]
set multiplot
do for [i = 1:5] {
    set tmargin at screen 1.17 - 0.19 * i
    set bmargin at screen 1.02 - 0.19 * i
    set xlabel i == 5 ? "x [mm]" : ""
    set cblabel caption[i] offset 2,0
    stats [*:*][*:*] "results/plane.csv" using (scale[i] * column(i + 2)) skip 1 nooutput
    set cbrange [STATS_min:STATS_max + 1e-9]
    splot "results/plane.csv" skip 1 using (1e3 * $1):(1e3 * $2):(scale[i] * column(i + 2)) with pm3d notitle
}
unset multiplot
