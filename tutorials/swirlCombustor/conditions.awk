# Prints what the case's dictionaries take from Allrun's `stepping` and `fuel` [g/s in the whole can].
BEGIN {
    timed = stepping == "time"
    steady = stepping == "steady"
    print "// Written by Allrun."
    print "fuelFlow " fuel ";"
    print "sectorFuel " fuel / 1000 * 20 / 360 ";"
    print "solver " (steady ? "simpleReactingParcelFoam" : "reactingParcelFoam") ";"
    print "ddt " (steady ? "steadyState" : timed ? "Euler" : "localEuler") ";"
    print "factors " (steady ? "steady" : "unrelaxed") ";"

    # Times are in s, or else count iterations.
    print "step " (timed ? 1e-5 : 1) ";"
    print "end " (timed ? 0.15 : steady ? 800 : 2400) ";"
    print "interval " (timed ? 0.025 : steady ? 200 : 600) ";"
    print "sparkStart " (timed ? 0.004 : steady ? 150 : 300) ";"
    print "sparkDuration " (timed ? 0.002 : 100) ";"

    # In time, the parcels are those of a second; else those of each solution of the cloud.
    print "transient " (timed ? "yes" : "no") ";"
    print "parcels " (timed ? 300000 : 100) ";"
    print "relaxation " (timed ? 1 : steady ? 0.3 : 0.1) ";"
}
