"""The tutorial counterflowSpray with a turbulence model, and with nothing random in it."""

import numpy as np

from support.foam import Case


def placed_droplets(path, turbulence="simulationType laminar;"):
    """The counterflow with droplets put in at the start, so that nothing in it is random."""
    case = Case.tutorial("counterflowSpray", path)
    places = [
        f"({x:.6f} {y:.6f} 5e-4)"
        for x in np.linspace(3e-5, 4e-4, 6)
        for y in np.linspace(4e-4, 0.0115, 16)
    ]
    case.write("constant/places", f"({' '.join(places)})", "vectorField")
    case.replace(
        "constant/sprayCloudProperties", "patchInjection", 'manualInjection; positionsFile "places"'
    )
    case.replace("constant/sprayCloudProperties", r"massTotal +\S+;", "massTotal 1e-9;")
    case.coeffs("loading 0.2; refinement 0.5;")
    case.write("constant/turbulenceProperties", turbulence)
    dimensions = {"k": "2 -2", "epsilon": "2 -3", "omega": "0 -1", "nut": "2 -1", "nuTilda": "2 -1"}
    values = {"k": 1e-3, "epsilon": 0.1, "omega": 100, "nut": 1e-5, "nuTilda": 3e-5}
    fields = {name: (f"0 {units} 0 0 0 0", values[name]) for name, units in dimensions.items()}
    for name, (units, value) in (fields | {"alphat": ("1 -1 -1 0 0 0 0", 0)}).items():
        patches = f'".*Inlet" {{ type fixedValue; value uniform {value}; }}'
        patches += "outlet { type zeroGradient; }\n"
        patches += '#includeEtc "caseDicts/setConstraintTypes"\n'
        text = f"dimensions [{units}]; internalField uniform {value}; boundaryField {{ {patches} }}"
        case.write(f"0/{name}", text, "volScalarField")
    case.append("system/fvSchemes", "wallDist { method meshWave; }")
    case.append("system/fvSchemes", 'divSchemes { "div.phi,(k|eps|omega|nuT).*" Gauss upwind; }')
    case.append(
        "system/fvSolution", 'solvers { "(k|eps|omega|nuT|flm|fmm|B).*" { solver PBiCGStab;'
    )
    case.append(
        "system/fvSolution", 'preconditioner DILU; tolerance 1e-12; } "p.*" { tolerance 1e-12; } }'
    )
    case.steps(80, 2e-5)
    case.run("blockMesh")
    return case


def with_vapour_source(path):
    """Parcels do not repeat across ranks and restarts, so a fixed source stands in for them."""
    case = placed_droplets(path, ras("kOmegaSST"))
    case.append("constant/sprayCloudProperties", "solution { active false; }")
    # The solver does not store its pressure work, which a restart would therefore lose.
    case.append("constant/thermophysicalProperties", "dpdt off;")
    case.append("system/fvSolution", 'solvers { "(U|h|Yi).*" { tolerance 1e-13; } }')
    # A limiter would magnify rounding.
    case.append("system/fvSchemes", "divSchemes { div(phi,Yi_h) Gauss upwind; }")
    case.write(
        "constant/fvOptions",
        "vapour { type scalarSemiImplicitSource; selectionMode all; volumeMode specific;"
        "injectionRateSuSp { C2H5OH (2 0); } }",
    )
    return case


def frozen_eddies(case, Prt, alphat):
    case.write(
        "constant/turbulenceProperties",
        f"simulationType RAS; RAS {{ RASModel kEpsilon; turbulence off; Prt {Prt}; }}",
    )
    fields = {"k": ("0 2 -2", 0.01), "epsilon": ("0 2 -3", 0.3), "nut": ("0 2 -1", 3e-5)}
    for name, (units, value) in (fields | {"alphat": ("1 -1 -1", alphat)}).items():
        text = f"dimensions [{units} 0 0 0 0]; internalField uniform {value}; boundaryField {{"
        text += '".*let" { type zeroGradient; } #includeEtc "caseDicts/setConstraintTypes"\n}'
        case.write(f"0/{name}", text, "volScalarField")


def les(model):
    entries = f"LESModel {model}; turbulence on; delta cubeRootVol; filter simple;"
    return f"simulationType LES; LES {{ {entries} }}"


def ras(model):
    return f"simulationType RAS; RAS {{ RASModel {model}; turbulence on; }}"
