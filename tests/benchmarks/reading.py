"""How the time to load a mechanism grows with its size."""

import re
import tempfile
from pathlib import Path

import cantera as ct
import numpy as np

from benchmarks.rows import FOLDER, row
from support import run
from support.mechanisms import FILES, from_cantera

SIZES = (3, 29)  # copies of 53 species and 325 reactions


def copies(count, folder):
    """GRI-Mech 3.0 so many times over, with other names and well depths in each copy."""
    gas = ct.Solution("gri30.yaml")
    names = "|".join(map(re.escape, gas.species_names))
    species, reactions = [], []
    for copy in range(count):
        for data in (one.input_data for one in gas.species()):
            data["name"] += f"_{copy}"
            data["transport"]["well-depth"] += copy
            species.append(ct.Species.from_dict(data))
    whole = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species)
    for copy in range(count):
        for data in (one.input_data for one in gas.reactions()):
            data["equation"] = re.sub(rf"(?<!\S)({names})(?!\S)", rf"\1_{copy}", data["equation"])
            if "efficiencies" in data:
                data["efficiencies"] = {f"{k}_{copy}": v for k, v in data["efficiencies"].items()}
            reactions.append(ct.Reaction.from_dict(data, whole))
    whole = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=reactions)
    whole.transport_model = "mixture-averaged"
    folder.mkdir()
    whole.write_yaml(folder / "gas.yaml")
    return {"YAML": dict(mechanism=folder / "gas.yaml"), "Chemkin": from_cantera(whole, folder)}


def milliseconds(paths):
    """Of processor time: for reading and checking, and for the whole load."""
    files = (paths.get(key, "") for key in FILES)
    printed = run(FOLDER / "tests/chemistry_driver", *files, "1", input="").stdout
    return [1e-3 * float(re.search(rf"{part} (\d+)", printed)[1]) for part in ("identify", "read")]


def measure():
    settings = (
        "GRI-Mech 3.0 in 29 copies against 3: 1,537 species and 9,425 reactions, 9.7 times as many"
    )
    with tempfile.TemporaryDirectory() as folder:
        few, many = (copies(count, Path(folder) / str(count)) for count in SIZES)
        for form in few:
            times = np.array(
                [[milliseconds(paths[form]) for paths in (few, many)] for _ in range(7)]
            )
            for part, what in enumerate(["reading and checking", "with transport of all pairs"]):
                small, large = times[:, :, part].T
                name = f"{form} mechanism, {what}: time for 9.7 times the size"
                yield row(name, large / small, "x", settings, small_ms=small, large_ms=large)
