"""What releases 1.0.0 (commit 543a6d0), 1.1.0 (706154e), 1.2.0 (7504f6e) and 1.3.0 (cdc37b3) wrote
still holds.

Release 1.0.0 wrote each tests/data/format1*.sft from the settings that the file lists. The folder
release-1.0.0 has its header, a program for it with its output, and what it looked up in each
table, on the portable path, at 40 seeded points. The folder release-1.1.0 has two of that
release's tables, and what its program printed for them; release-1.2.0 has a third, with droplets
and a progress variable, and release-1.3.0 one with heat loss too, and one with the roots of NO's
rates. None of these may be made anew.
"""

import os
import re

import numpy as np
import pytest

from support import ROOT, run
from support.core import Table

DATA = ROOT / "tests/data"
RELEASE = DATA / "release-1.0.0"
NUMBER = r"(?<= )-?\d[\d.e+-]*"


@pytest.mark.parametrize("portable", ["1", "0"])
@pytest.mark.parametrize("name", sorted(path.stem for path in DATA.glob("format1*.sft")))
def test_its_tables_give_the_same_values(name, portable, monkeypatch):
    monkeypatch.setenv("SPRAYFLAMELET_PORTABLE", portable)
    table = Table.read(DATA / f"{name}.sft")
    rows = np.genfromtxt(RELEASE / f"{name}.csv", delimiter=",", names=True)
    assert list(rows.dtype.names[4:]) == table.names
    # Rows without a Z are at the nominal loading.
    nominal = np.isnan(rows["Z"])
    for part, Z in ((rows[nominal], None), (rows[~nominal], rows["Z"][~nominal])):
        found = table.lookup(part["Zc"], part["chi"], part["variance"], Z)
        assert len(part) == 20
        for variable in table.names:
            # The vector path works in single precision.
            gap = (1e-6 if portable == "1" else 1e-5) * rows[variable].max()
            assert getattr(found, variable) == pytest.approx(part[variable], rel=0, abs=gap)


def compiled(source, folder):
    libraries = os.environ["SPRAYFLAMELET_LIBBIN"]
    link = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lsprayFlameletCore", "-lm"]
    run("cc", "-std=c11", "-Wall", "-Werror", f"-I{ROOT}/src/core", source, *link, cwd=folder)
    return folder / "a.out"


def assert_same_text(printed, expected, **tolerance):
    assert re.sub(NUMBER, "#", printed) == re.sub(NUMBER, "#", expected)
    ours, theirs = (list(map(float, re.findall(NUMBER, text))) for text in (printed, expected))
    assert ours == pytest.approx(theirs, **tolerance)


def test_a_program_for_its_header_prints_the_same(tmp_path):
    source = RELEASE / "every_function.c"
    declared = set(re.findall(r"\b(sf_\w+)\(", (RELEASE / "sprayflamelet.h").read_text()))
    assert len(declared) > 40 and declared <= set(re.findall(r"\b(sf_\w+)\(", source.read_text()))
    inputs = DATA / "format1.sft", ROOT / "mechanisms/ethanol.inp"
    printed = run(compiled(source, tmp_path), *inputs, cwd=tmp_path).stdout
    assert_same_text(printed, (RELEASE / "every_function.txt").read_text(), rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("release", "name"),
    [("1.1.0", "layers"), ("1.1.0", "layers-OH"), ("1.1.0", "blend"), ("1.2.0", "droplets")]
    + [("1.3.0", "cooled"), ("1.3.0", "NO")],
)
def test_the_functions_for_cells_give_the_same(release, name, tmp_path, monkeypatch):
    """The first table has a progress variable, NO and layers of enthalpy."""
    monkeypatch.setenv("SPRAYFLAMELET_PORTABLE", "1")
    folder, (table, *carried) = DATA / f"release-{release}", name.split("-")
    program = compiled(DATA / "release-1.1.0/cells.c", tmp_path)
    printed = run(program, folder / f"{table}.sft", *carried).stdout
    assert_same_text(printed, (folder / f"{name}.txt").read_text(), rel=1e-4, abs=1e-9)
