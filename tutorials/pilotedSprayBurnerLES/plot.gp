bore = 10.5e-3

set terminal pngcairo size 1100,720 font ",11"
set output "results/flame.png"
set multiplot layout 2,1
set size ratio -1
set xrange [0:25]; set yrange [-3.8:3.8]; set cbrange [250:2500]
set palette defined (0 "#000004", 1 "#57106e", 2 "#bc3754", 3 "#f98e09", 4 "#fcffa4")
set xlabel "x / D"; set ylabel "y / D"; set cblabel "Temperature [K]"
set datafile separator ", \t"
set style fill solid noborder
unset key
tile = 'using ($1/bore):($2/bore):(0.06):(0.06):field with boxxyerror fillcolor palette'
set title "Temperature at one instant, and the droplets within 3 mm of the plane"
field = 3
plot "results/slice.csv" skip 1 @tile, \
     "results/droplets.dat" using (abs($3) < 3e-3 ? $1/bore : NaN):($2/bore):($4/6e-5) \
         with points pointtype 7 pointsize variable linecolor "#7fdfff"
set title "Mean temperature"
field = 4
plot "results/slice.csv" skip 1 @tile
unset multiplot

reset
set datafile separator comma
set terminal pngcairo size 1300,950 font ",11"
set output "results/profiles.png"
set multiplot layout 3,3
set grid; set key below
do for [k=1:3] {
    name = word("T U Z", k)
    set ylabel word('"Temperature [K]" "Axial velocity [m/s]" "Mixture fraction Z"', k)
    set yrange [0:*]
    do for [i=1:3] {
        set title word('"On the axis" "x / D = 10" "x / D = 20"', i)
        set xlabel i == 1 ? "x / D" : "r / D"
        file = "results/".word("centreline radial10 radial20", i).".csv"
        plot file using ($1/bore):name with lines linewidth 2 linecolor "#0072B2" title "mean", \
             file using ($1/bore):name."_rms" with lines linewidth 2 linecolor "#D55E00" title "RMS"
    }
}
unset multiplot
