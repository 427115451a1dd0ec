# Prints where the run is sampled, in m. With shape=mean, that is across the channel at the three
# stations and along its centre, each at eight places of the span. Otherwise it is a plane.
# Each point is moved a little, off the faces between cells.
function point(x, y, z) { printf "(%.6f %.6f %.6f)\n", 0.04 * x + 3e-6, 0.04 * y + 3e-6, 0.04 * z + 3e-6 }

BEGIN {
    print "sets (" shape " { type cloud; axis xyz; points ("
    if (shape == "mean")
        for (z = 0.13; z < 2; z += 0.25) {
            for (x = 3.75; x < 14; x += 5)
                for (j = -29; j <= 29; j++) point(x, j / 20, z)
            for (i = 1; i <= 150; i++) point(i / 10, 0, z)
        }
    else
        for (i = 1; i < 320; i++)
            for (j = -29; j <= 29; j++) point(i / 20, j / 20, 1.01)
    print "); });"
}
