set datafile separator comma
set terminal pngcairo size 1100,400 font ",11"
set style data lines
set grid
set linetype 1 linecolor "#0072B2" linewidth 2
set linetype 2 linecolor "#D55E00" linewidth 2
set linetype 3 linecolor "#009E73" linewidth 2
set linetype 4 linecolor "#CC79A7" linewidth 2
file = "results/axis.csv"
set xlabel "Distance from the spray inlet [mm]"
set key top left reverse Left

set output "results/flame.png"
set multiplot layout 1,2
set ylabel "Temperature [K]"
plot file using (1e3*column("x")):"T" title "sprayFoam", \
     file using (1e3*column("x")):"TFlamelet" dashtype 2 title "flamelet table"
set ylabel "Mixture fraction"
plot file using (1e3*column("x")):"Z" title "Z", \
     file using (1e3*column("x")):"Zc" title "cumulative, Z_C"
unset multiplot

set output "results/species.png"
set multiplot layout 1,2
set ylabel "Mass fraction"
plot for [name in "C2H5OH O2 CO2 H2O"] file using (1e3*column("x")):name title name
set ylabel "Scalar dissipation rate [1/s]"
plot file using (1e3*column("x")):"chi" title "χ"
unset multiplot
