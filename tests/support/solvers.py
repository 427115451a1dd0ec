"""What other solvers need to run the tutorial counterflowSpray, without its droplets."""

import shutil

from support import ROOT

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


def local_steps(case, steps, courant, longest=1e-3):
    case.steps(steps, 1)
    case.append("system/fvSchemes", "ddtSchemes { default localEuler; }")
    limits = f"maxCo {courant}; maxDeltaT {longest}; alphaTemp 0.05;"
    case.append("system/fvSolution", f"PIMPLE {{ {limits} }}")
    return "reactingFoam"


def iterations(case, steps, relaxation, inlet="sprayInlet"):
    """For a case without droplets. Call it last, too."""
    case.steps(steps, 1)
    cloud = ROOT / "tutorials/counterflowSpray/constant/sprayCloudProperties"
    shutil.copy(cloud, case.path / "constant")
    case.replace("constant/sprayCloudProperties", "sprayInlet", inlet)
    factors = f'fields {{ p 0.3; rho 1; }} equations {{ ".*" {relaxation}; "U.*" 0.7; }}'
    case.append("system/fvSolution", f"SIMPLE {{}} relaxationFactors {{ {factors} }}")
    adapt(case, "simpleReactingParcelFoam")
    return "simpleReactingParcelFoam"


def radiate(case, absorption):
    """A grey gas, with this coefficient in 1/m."""
    case.write(
        "constant/radiationProperties",
        f"""radiation on; radiationModel P1; solverFreq 1; scatterModel none; sootModel none;
        absorptionEmissionModel constantAbsorptionEmission; constantAbsorptionEmissionCoeffs {{
        absorptivity [0 -1 0 0 0 0 0] {absorption}; emissivity [0 -1 0 0 0 0 0] {absorption};
        E [1 -1 -3 0 0 0 0] 0; }}""",
    )
    case.write(
        "constant/fvOptions", 'radiation { type radiation; libs ("libradiationModels.so"); }'
    )
    case.write(
        "0/G",
        """dimensions [1 0 -3 0 0 0 0]; internalField uniform 0; boundaryField {
        ".*Inlet" { type fixedValue; value uniform 0; } outlet { type zeroGradient; }
        axis { type symmetryPlane; } sides { type empty; } }""",
        "volScalarField",
    )
    case.append("system/fvSolution", 'solvers { "G.*" { solver PCG; preconditioner DIC; } }')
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
