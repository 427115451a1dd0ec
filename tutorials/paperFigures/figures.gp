# The paper's result figures. Temperature is T over the oxidiser's 400 K, and chi is over 2 D = 2.
set datafile separator comma
set style data lines
set grid
set linetype 1 linecolor "black" linewidth 2
set linetype 2 linecolor "#D55E00" linewidth 2 dashtype 2
set linetype 3 linecolor "#0072B2" linewidth 2 dashtype 4
set linetype 4 linecolor "#009E73" linewidth 2 dashtype 3
set key below

data(name) = "results/data/".name.".csv"
scaled(name) = column(name) / (name eq "T" ? 400.0 : name[1:3] eq "chi" ? 2.0 : 1.0)
caption(name) = name eq "T" ? "Θ / Θ_∞" : name eq "Zc" ? "Z_C" : name eq "YF" ? "Y_F" : \
    name eq "YO" ? "Y_O" : name eq "chi" ? "χ / 2D = (dZ_C/dx)^2" : \
    name eq "chiZ" ? "χ_Z / 2D = (dZ/dx)^2" : name eq "radius" ? "Droplet radius a" : \
    name eq "lambda" ? "Vaporisation rate λ" : name eq "Y" ? "Mass fraction" : name
fuels = "ethanol methanol"

# Macros. Each expects the variables that it names.
FIGURE = 'set terminal pngcairo size 1100,420*rows font ",11"; set output "results/".name.".png";' \
    .'set multiplot layout rows,2'
AXES = 'set xlabel caption(across); set ylabel caption(up); set autoscale x;' \
    .'if (across eq "x") {set xrange [left:right]}; if (across eq "Zc") {set xrange [0:1]}'
# Columns `across` and `up` of each of `cases`, under the matching one of `titles`.
PANEL = 'eval AXES; if (up eq "Y") {' \
    .'plot for [i=1:words(cases)] for [j=1:2] data(word(cases, i)) ' \
    .'using (scaled(across)):(scaled(word("YF YO", j))) linetype i + 2*(j - 1) ' \
    .'title word("Y_F Y_O", j).", ".word(titles, i)' \
    .'} else {' \
    .'plot for [i=1:words(cases)] data(word(cases, i)) using (scaled(across)):(scaled(up)) ' \
    .'linetype i title word(titles, i)}'
LEWIS = 'cases = fuel." ".fuel."-Le"; titles = "\"".fuel.", Le = 1\" \"real Le\""'

left = -3; right = 3; across = "x"

name = "fig02"; rows = 1; @FIGURE
do for [up in "Z Zc"] {
    eval AXES
    plot data("ethanol-x") using "x":up title "ethanol, solved in x", \
         data("ethanol") every 250 using "x":up with points pointtype 6 linecolor "#D55E00" \
             title "solved in Z_C"
}
unset multiplot

cases = fuels; titles = fuels
name = "fig03"; rows = 2; @FIGURE
do for [up in "Y T Z H"] { eval PANEL }
unset multiplot

name = "fig04"; rows = 1; left = -2.5; right = 0; @FIGURE
do for [up in "radius lambda"] { eval PANEL }
unset multiplot

name = "fig04p"; rows = 3; @FIGURE
across = "Z"; do for [up in "Y T"] { eval PANEL }
across = "Zc"; do for [up in "Y T Z H"] { eval PANEL }
unset multiplot

name = "fig06"; rows = 1; left = -3; right = 3; across = "x"; @FIGURE
do for [up in "chi chiZ"] { eval PANEL }
unset multiplot

name = "fig07"; rows = 3; across = "Zc"; @FIGURE
do for [up in "Y T Z"] { do for [fuel in fuels] { eval LEWIS; eval PANEL } }
unset multiplot

name = "fig07b"; rows = 2; across = "x"; @FIGURE
do for [up in "chi chiZ"] { do for [fuel in fuels] { eval LEWIS; eval PANEL } }
unset multiplot

name = "fig08"; rows = 1; @FIGURE
set xrange [0:0.1]; set xlabel "Stokes number St"
set ylabel "Flame position x_f"
plot for [fuel in fuels] data(fuel."-St") using "St":"xFlame" title fuel
set ylabel "Flame temperature Θ_f / Θ_∞"
plot for [fuel in fuels] data(fuel."-St") using "St":(column("TFlame") / 400) title fuel
unset multiplot

cases = "ethanol-St0 ethanol-St0.05 ethanol-St0.1"; titles = '"ethanol, St = 0" "St = 0.05" "St = 0.1"'
name = "fig09"; rows = 1; @FIGURE
up = "radius"; left = -2.5; right = 0; eval PANEL
up = "chi"; left = -3; right = 3; eval PANEL
unset multiplot
