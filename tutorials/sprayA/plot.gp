# Allpost gives the last sampled `time`.
set datafile separator comma
set terminal pngcairo size 1200,900 font ",12"
set output "results/sprayA.png"
set linetype 1 linecolor "#0072B2" linewidth 2
set linetype 2 linecolor "#D55E00" linewidth 2 pointtype 7
set linetype 3 linecolor "#009E73" linewidth 2

# A number of the summary, or -1.
result(name) = real(system("awk -F'[:,]' '$1 ~ /\"".name."\"/ { print $2 ~ /null/ ? -1 : $2 }' results/summary.json"))
delay = 1e3 * result("measuredIgnitionDelay")
liftOff = 1e3 * result("measuredLiftOff")
usual = result("measuredLiquidLength") > 0
burns = result("ignitionDelay") > 0
stats "results/plane.csv" using 3:5 skip 1 nooutput
lower(T, Z, OH) = STATS_min_x + (STATS_max_x - STATS_min_x) * (burns ? OH / STATS_max_y : Z < 0.2 ? Z / 0.2 : 1)

set multiplot
set title sprintf("%g K, %g %% O_2, %g kg/m^3, at %.2f ms: temperature above, and %s below", \
    result("T"), result("O2"), result("density"), 1e3 * time, burns ? "OH over its peak" : "vapour from 0 to 0.2")
set lmargin at screen 0.07
set rmargin at screen 0.86
set bmargin at screen 0.56
set tmargin at screen 0.94
set view map
set cbrange [STATS_min_x:STATS_max_x]
set palette defined (0 "#000020", 1 "#4a0c6b", 2 "#a52c60", 3 "#ed6925", 4 "#f7d13d", 5 "#fcffd4")
set pm3d interpolate 3,3
set xrange [0:85]
set yrange [-15:15]
set xlabel "x [mm]"
set ylabel "r [mm]"
set cblabel "T [K]"
if (liftOff > 0) {
    set arrow 1 from liftOff,-12,0 to liftOff,12,0 nohead front dashtype 2 linewidth 2 linecolor "white"
    set label 1 "measured lift-off" at liftOff,-13.3,0 center front textcolor "white"
}
splot "results/plane.csv" skip 1 using (1e3 * $1):(1e3 * $2):3 with pm3d notitle, \
      "" skip 1 using (1e3 * $1):(-1e3 * $2):(lower($3, $4, $5)) with pm3d notitle

unset title
unset arrow
unset label
set grid
set key top left Left reverse
set bmargin at screen 0.08
set tmargin at screen 0.45
set rmargin at screen 0.46
set xrange [0:1e3 * time]
set yrange [0:*]
set xlabel "time [ms]"
set ylabel "penetration [mm]"
plot "results/jet.csv" skip 1 using (1e3 * $1):(1e3 * $2) with lines title "vapour", \
     "results/history.csv" skip 1 every 5 using (1e3 * $1):(1e3 * $3) with lines linetype 3 title "liquid", \
     "measured/penetration.csv" skip 1 using 1:(usual ? $2 : NaN) with points linetype 2 title usual ? "measured, inert" : "", \
     usual ? 10 : NaN with lines linetype 2 dashtype 2 notitle

set lmargin at screen 0.55
set rmargin at screen 0.97
set ylabel "heat release [kW]"
set yrange [0:1]
if (burns) { set yrange [0:*] }
set key top right
if (delay > 0) { set arrow from delay, graph 0 to delay, graph 1 nohead linetype 2 dashtype 2 }
plot "results/history.csv" skip 1 using (1e3 * $1):($4 / 1e3) with lines title "sprayFoam", \
     NaN with lines linetype 2 dashtype 2 title delay > 0 ? "measured ignition" : ""
unset multiplot
