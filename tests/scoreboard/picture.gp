# Predicted against measured, from points.dat: the kind of case, the quantity, and both values.
set terminal pngcairo size 1350,500 font ",11"
set output "measurements.png"
set multiplot layout 1,3
set size square
set grid
set logscale xy
set key top left Left reverse samplen 1
set xlabel "measured"
set ylabel "predicted"
array kinds = ["Spray A", "Spray A/CMT", "Spray H", "Flame D", "Flame F", "Volvo"]
array colours = ["#0072B2", "#56B4E9", "#D55E00", "#009E73", "#CC79A7", "#555555"]
array titles = ["Ignition delay [ms]", "Lift-off length [mm]", "CO, OH [%], NO [ppm], recirculation [D]"]
array least = [0.08, 4, 0.04]
array most = [5, 100, 200]
panel(quantity) = quantity[1:5] eq "Delay" ? 1 : quantity[1:4] eq "Lift" ? 2 : 3

do for [p = 1:3] {
    set title titles[p]
    set xrange [least[p]:most[p]]
    set yrange [least[p]:most[p]]
    set xtics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)
    set ytics (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)
    first = p < 3 ? 1 : 4
    plot x linecolor "black" notitle, \
         1.25 * x linecolor "gray40" dashtype 2 title "±25 %", \
         0.75 * x linecolor "gray40" dashtype 2 notitle, \
         for [k = first:first + 2] "points.dat" \
             using 3:(strcol(1) eq kinds[k] && panel(strcol(2)) == p ? $4 : NaN) \
             with points pointtype 5 + 2 * (k - first) pointsize 1.3 linecolor rgb colours[k] title kinds[k]
}
unset multiplot
