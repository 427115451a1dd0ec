"""What other solvers need to run the tutorial counterflowSpray, without its droplets."""

import shutil

CLOUDS = ("spray", "reacting", "coal", "limestone")
REGION = {"chtMultiRegionFoam": "gas/"}


def adapt(case, solver):
    """Call it last, once the mesh is made."""
    constant = case.path / "constant"
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    for cloud in CLOUDS:
        shutil.copy(constant / "sprayCloudProperties", constant / f"{cloud}Cloud1Properties")
    if solver not in ("fireFoam", "coalChemistryFoam", "reactingFoam"):
        case.replace("constant/thermophysicalProperties", "hePsiThermo", "heRhoThermo")
    shutil.copy(case.path / "0/p", case.path / "0/p_rgh")
    case.write("constant/surfaceFilmProperties", "surfaceFilmModel none; active false;")
    case.write("constant/pyrolysisZones", "")
    case.write("constant/additionalControls", "solvePrimaryRegion true;")
    case.append("system/fvSchemes", "fluxRequired { p_rgh; }")
    if solver in REGION:
        into_region(case, REGION[solver].rstrip("/"))
    return case


def into_region(case, region):
    for folder in ("0", "constant", "system"):
        files = [path for path in (case.path / folder).iterdir() if path.name != "controlDict"]
        (case.path / folder / region).mkdir()
        for path in files:
            shutil.move(path, case.path / folder / region)
    shutil.copy(case.path / "constant" / region / "g", case.path / "constant")
    case.write("constant/regionProperties", f"regions (fluid ({region}) solid ());")
    shutil.copy(case.path / "system" / region / "fvSolution", case.path / "system")
    case.write("system/fvSchemes", "")
