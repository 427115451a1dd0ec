"""The runs that are compared with measurements, and the figures that each gives."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from support import ROOT

LINES = {"centreline": "on the axis", "radial-15": "at x/d = 15", "radial-45": "at x/d = 45"}


@dataclass(frozen=True)
class Figure:
    """A prediction and its measurement; or without one, an error or a plain result."""

    quantity: str
    predicted: float | None
    measured: float | None = None


@dataclass(frozen=True)
class Run:
    name: str
    title: str
    tutorial: str
    options: tuple[str, ...]
    fuel: str | None  # whose mechanism it takes
    figures: Callable[[dict], list[Figure]]  # of its summary.json
    cores: int = 1


def thousand(value):
    return None if value is None else 1e3 * value


def of_spray(row, summary):
    delay = float(row["delay_by_pressure_ms"] or row["delay_by_light_ms"])
    return [
        Figure("Delay [ms]", thousand(summary["ignitionDelay"]), delay),
        Figure("Lift-off [mm]", thousand(summary["liftOff"]), float(row["lift_off_mm"])),
    ]


def sprays():
    flags = {"fuel": "fuel", "laboratory": "laboratory", "nozzle": "nozzle_mm", "O2": "O2_percent"}
    flags |= {"T": "T_K", "density": "density_kg_m3", "injection": "injection_MPa"}
    with open(ROOT / "tutorials/sprayA/measured/conditions.csv") as file:
        for number, row in enumerate(csv.DictReader(file), 1):
            spray = "Spray H" if row["fuel"] == "n-heptane" else "Spray A"
            T, O2, density, injection = (
                float(row[flags[k]]) for k in ("T", "O2", "density", "injection")
            )
            gas = f"{T:.0f} K, {O2:.0f} % O2, {density:.1f} kg/m³"
            yield Run(
                f"spray-{number:02}",
                f"{spray}, {row['laboratory']}: {gas}, {injection:.0f} MPa",
                "sprayA",
                tuple(word for flag, key in flags.items() for word in (f"-{flag}", row[key])),
                row["fuel"].removeprefix("n-"),
                partial(of_spray, row),
            )


def of_jet(summary):
    figures = []
    for key, place in LINES.items():
        line = summary.get(key, {})
        if "temperatureRms" in line:
            figures += [
                Figure(f"Error of T {place}, RMS [K]", line["temperatureRms"]),
                Figure("The same at worst [K]", line["temperatureWorst"]),
                Figure("The same at equal Z, RMS [K]", line["temperatureRmsAtZ"]),
            ]
            figures += [
                Figure(
                    f"Peak {name} there [{unit}]",
                    scale * line["peak" + name],
                    scale * line["measuredPeak" + name],
                )
                for name, unit, scale in (("CO", "%", 1e2), ("OH", "%", 1e2), ("NO", "ppm", 1e6))
            ]
    return figures


def of_sooting_jet(summary):
    return [
        Figure("Peak soot on the axis [ppm]", summary["peak"], summary["measuredPeak"]),
        Figure("Its height [d]", summary["peakHeight"], summary["measuredPeakHeight"]),
    ]


def of_bluff_body(summary):
    return [
        Figure(
            "Recirculation zone [D]",
            summary["recirculationLength"],
            summary["measuredRecirculationLength"],
        ),
        Figure("Error of T, RMS [K]", summary["temperatureRms"]),
        Figure("Error of T, at worst [K]", summary["temperatureWorst"]),
    ]


def of_burner(summary):
    return [
        Figure("Cold core [D]", summary["coldCoreLength"]),
        Figure("Greatest mean T at x/D = 10 [K]", summary["TMeanPeak"]),
    ]


def all_runs():
    """The quick ones come first."""
    runs = [
        Run(f"flame-{name}", f"Flame {name}", "sandiaD", ("-flame", name), "methane", of_jet)
        for name in "DF"
    ]
    runs.append(Run("ethylene", "Ethylene jet", "ethyleneJet", (), None, of_sooting_jet))
    runs += sprays()
    for mesh in ("coarse", "fine"):
        runs.append(
            Run(
                f"volvo-{mesh}",
                f"Volvo, `{mesh}`",
                "volvo",
                ("-mesh", mesh),
                None,
                of_bluff_body,
                2,
            )
        )
    burner = partial(
        Run, tutorial="pilotedSprayBurnerLES", fuel="ethanol", figures=of_burner, cores=2
    )
    return [
        *runs,
        burner("sydney-coarse", "Sydney, `coarse`", options=("-mesh", "coarse")),
        burner("sydney-medium", "Sydney, `medium`", options=("-mesh", "medium")),
        burner(
            "sydney-gaseous",
            "Sydney, `medium`, `loading 0`",
            options=("-mesh", "medium", "-gaseous"),
        ),
        burner("sydney-large", "Sydney, `large`", options=("-mesh", "large")),
    ]
