"""OpenFOAM's example aachenBomb, with our two lines."""

from support.foam import Case


def two_lines(case):
    case.control('libs ("libsprayFlamelet.so");')
    case.replace(
        "constant/combustionProperties", r"combustionModel +\w+;", "combustionModel sprayFlamelet;"
    )
    return case


def vessel(path, cells="9 9 20", steps=60, model=True):
    """The example made small and quick."""
    case = Case.example("lagrangian/sprayFoam/aachenBomb", path)
    case.replace("system/blockMeshDict", r"\(41 41 100\)", f"({cells})")
    case.replace(
        "constant/sprayCloudProperties", r"parcelsPerSecond +\d+", "parcelsPerSecond 2000000"
    )
    case.steps(steps, 5e-6)
    case.run("blockMesh")
    return two_lines(case) if model else case
