"""Droplet flamelets in Z_C against gaseous ones, in spray flames that sprayFoam resolves.

Methanol at 300 K ignites against hot air, with the one-carbon species of GRI-Mech 3.0. The
reference is the solver's direct chemistry. Each table then runs on its mesh, and on one whose cells
are four times as wide. docs/how-to/droplets.md has the results.
"""

import shutil
from dataclasses import dataclass

import cantera as ct
import numpy as np

from benchmarks.cases import fresh
from benchmarks.rows import FOLDER, row
from support.direct import add_chemistry
from support.duct import crossing, peak_history, write_gases
from support.foam import Case
from support.gas_counterflow import AIR, METHANOL, part_of_gri, write_chemkin
from support.plot import overlay

STEP, COARSER = 1e-5, 4
TABLES = ("droplets", "gaseous", "premixed")
CARRIED = ("CH3OH", "O2", "CO2", "H2O", "N2")


@dataclass
class Flame:
    name: str
    carrier: dict
    loading: float
    diameter: float
    hot: float = 1450  # the air
    jet: bool = False

    @property
    def cells(self):
        """Along x and y."""
        return (48, 32) if self.jet else (80, 4)

    @property
    def times(self):
        """Of inert flow, of burning before the means begin, and of the means."""
        return (0.01, 0.008, 0.003) if self.jet else (0.04, 0.02, 0.012)


FLAMES = [
    Flame("fine", {"N2": 1}, 0.4, 10e-6),
    Flame("crossing", {"N2": 1}, 0.4, 50e-6),
    Flame("jet", AIR, 0.4, 15e-6, hot=1600, jet=True),
]

JET = """scale 0.001;
    vertices ((0 0 0) (18 0 0) (18 0.8 0) (0 0.8 0) (18 3.2 0) (0 3.2 0)
              (0 0 1) (18 0 1) (18 0.8 1) (0 0.8 1) (18 3.2 1) (0 3.2 1));
    blocks (hex (0 1 2 3 6 7 8 9) ({0} {1} 1) simpleGrading (1 1 1)
            hex (3 2 4 5 9 8 10 11) ({0} {2} 1) simpleGrading (1 1 1));
    defaultPatch {{ name sides; type empty; }}
    boundary (sprayInlet {{ type patch; faces ((0 6 9 3)); }}
        airInlet {{ type patch; faces ((3 9 11 5)); }}
        outlet {{ type patch; faces ((1 2 8 7) (2 4 10 8)); }}
        axis {{ type symmetryPlane; faces ((0 1 7 6)); }}
        side {{ type symmetryPlane; faces ((5 11 10 4)); }});"""


def shape_of(flame, factor):
    along, across = flame.cells
    return (across // factor if flame.jet else across), along // factor


def give_flow(case, flame, factor):
    """Returns the carrier's flow [m3/s]."""
    across, along = shape_of(flame, factor)
    speed, air, area = (2.5, 2.5, 0.8e-6) if flame.jet else (0.4, -0.9, 12e-6)
    if flame.jet:
        case.write("system/blockMeshDict", JET.format(along, across // 4, 3 * across // 4))
        case.append("0/U", "internalField uniform (2.5 0 0);")
    else:
        case.replace("system/blockMeshDict", r"\$nAcross \$nAlong", f"{along} {across}")
    case.replace("0/U", r"\(-0\.3 0 0\)", f"({air} 0 0)")
    for file in ("0/U", "constant/sprayCloudProperties"):
        case.replace(file, r"\(0\.3 0 0\)", f"({speed} 0 0)")
    return speed * area


def inert(flame, factor):
    """The spray, established in its flow, with nothing burnt."""
    case, gas = fresh("counterflowSpray", f"sprays/{flame.name}-{factor}"), part_of_gri(METHANOL)
    cloud = "constant/sprayCloudProperties"
    (case.path / "0/C2H5OH").rename(case.path / "0/CH3OH")
    case.replace(cloud, "C2H5OH", "CH3OH")
    write_gases(case, gas, {name: name for name in CARRIED})
    write_chemkin(gas, case.path / "constant/chem.inp")
    case.append("constant/thermophysicalProperties", "liquids { CH3OH; } solids {} dpdt off;")
    for name in ("CH3OH", "O2", "N2"):
        inlet = f"sprayInlet {{ value uniform {flame.carrier.get(name, 0)}; }}"
        case.append(f"0/{name}", f"boundaryField {{ {inlet} }}")
    case.append("0/T", f"internalField uniform {flame.hot};")
    case.append("0/T", f"boundaryField {{ airInlet {{ value uniform {flame.hot}; }} }}")
    gas.TPY = 300, ct.one_atm, flame.carrier
    liquid = flame.loading * gas.density * give_flow(case, flame, factor)
    case.replace(cloud, r"8\.528e-7", f"{liquid:.5g}")
    case.replace(cloud, "value 20e-6", f"value {flame.diameter}")
    case.replace(cloud, "Second 100000", f"Second {200000 if flame.jet else 40000}")
    case.append("constant/combustionProperties", "combustionModel none;")
    case.steps(round(flame.times[0] / (4 * STEP)), 4 * STEP)
    case.run("blockMesh")
    case.run("sprayFoam")
    return case


def give_model(case, flame, model):
    case.append("constant/combustionProperties", "combustionModel sprayFlamelet;")
    case.coeffs('mechanism "constant/chem.inp"; progress transported; fields (CO OH);')
    if model == "direct":
        add_chemistry(case, (case.path / "constant/chem.inp").read_text())
        case.write("constant/viscosities", '".*" { transport { As 1.512e-6; Ts 120; } }')
        case.append("constant/chemistryProperties", "Treact 600; odeCoeffs { relTol 0.01; }")
        case.append("constant/combustionProperties", "combustionModel laminar;")
    elif model != "droplets":
        # Its fuel stream is the same spray, evaporated. The axis of enthalpy takes the latent heat.
        stream = flame.carrier | {"CH3OH": flame.loading}
        parts = "".join(f"{name} {Y / (1 + flame.loading):.6f};" for name, Y in stream.items())
        case.coeffs(f"loading 0; fuelStream {{ {parts} }} TFuel 300; heatLoss on;")
        # No cell reaches these strains, so all take the premixed flamelets and reactors, as in FGM.
        case.coeffs("strainMin 4e4; strainMax 5e4;" * (model == "premixed"))


def burn(flame, factor, model):
    """The delay, and the means in time, and along a flat flame. A finished run is kept."""
    folder = FOLDER / f"sprays/{flame.name}-{factor}-{model}"
    start, settling, averaging = flame.times
    suffix = "" if model == "direct" else "Flamelet"
    fields = {"T": "T", "Qdot": "Qdot", "CO": f"CO{suffix}", "OH": f"OH{suffix}"}
    if not (folder / "log").exists():
        shutil.rmtree(folder, ignore_errors=True)
        before = FOLDER / f"sprays/{flame.name}-{factor}"
        known = before.exists() and len(Case.at(before).times()) > 1
        case = (Case.at(before) if known else inert(flame, factor)).copy(folder)
        give_model(case, flame, model)
        means = "".join(
            f"{one} {{ mean on; prime2Mean off; base time; }}" for one in fields.values()
        )
        case.control(
            f"""deltaT {STEP}; endTime {sum(flame.times):g}; writeControl runTime;
            writeInterval {settling + averaging:g}; functions {{ average {{ type fieldAverage;
            libs ("libfieldFunctionObjects.so"); timeStart {start + settling:g};
            writeControl writeTime; fields ({means}); }} }}"""
        )
        table, own = (
            FOLDER / f"sprays/{flame.name}-{model}.sft",
            folder / "constant/sprayFlamelet.sft",
        )
        if table.exists():
            shutil.copy(table, own)
        (folder / "log").write_text(case.run("sprayFoam", timeout=7200))
        if own.exists():
            shutil.move(own, table)
    log = (folder / "log").read_text().replace("T gas min/max   ", "min/max(T) = ")
    time, peak = peak_history(log)
    delay = (
        crossing(time, peak, flame.hot + 400) - start if peak.max() > flame.hot + 400 else np.nan
    )
    case, shape = Case.at(folder), shape_of(flame, factor)
    means = {name: case.field(f"{one}Mean").reshape(shape) for name, one in fields.items()}
    return delay, {name: one if flame.jet else one.mean(0)[None] for name, one in means.items()}


def filtered(values, shape):
    """The means over the cells of a coarser mesh."""
    rows, columns = shape
    return values.reshape(rows, -1, columns, values.shape[1] // columns).mean((1, 3))


def errors_of(found, exact, hot):
    """T counts where either flame is 100 K away from both streams' temperatures."""
    exact = {name: filtered(values, found["T"].shape) for name, values in exact.items()}
    flame = np.maximum(*(np.minimum(one["T"] - 300, abs(one["T"] - hot)) for one in (found, exact)))
    miss = (found["T"] - exact["T"])[flame > 100]
    errors = {"T_rms_K": np.sqrt(np.mean(miss**2)), "T_worst_K": np.abs(miss).max()}
    errors["heat_release_percent"] = 100 * (found["Qdot"].sum() / exact["Qdot"].sum() - 1)
    for name in ("CO", "OH"):
        errors[f"{name}_percent"] = (
            100 * np.abs(found[name] - exact[name]).sum() / exact[name].sum()
        )
    return errors


def profile(flame, values):
    """Across the counterflow, or across the last quarter of the jet [mm]."""
    line = filtered(values, (len(values), 4))[:, -1] if flame.jet else values.mean(0)
    return (np.arange(len(line)) + 0.5) / len(line) * (3.2 if flame.jet else 12), line


def measure(flames=FLAMES):
    panels = {}
    for flame in flames:
        runs = {
            (factor, model): burn(flame, factor, model)
            for factor in (1, COARSER)
            for model in (*TABLES, "direct")
        }
        delay, exact = runs[1, "direct"]
        for (factor, model), (own, found) in runs.items():
            errors = errors_of(found, exact, flame.hot)
            if found is not exact:
                yield row(
                    f"Spray flame '{flame.name}', {model}, cells {factor} times as wide: T",
                    errors.pop("T_rms_K"),
                    "K RMS",
                    f"against direct chemistry, whose delay is {1e3 * delay:.3g} ms",
                    delay_percent=100 * (own / delay - 1),
                    **errors,
                )
        for name, factor in (("T", 1), ("T", COARSER), ("CO", 1), ("OH", 1)):
            shown = {"direct": exact} | {one: runs[factor, one][1] for one in TABLES}
            title = f"{flame.name}: {name}" + " [K]" * (name == "T") + ", coarse" * (factor > 1)
            panels[title] = {key: profile(flame, means[name]) for key, means in shown.items()}
    overlay("droplets", "across the flame [mm]", "", panels, 4)
