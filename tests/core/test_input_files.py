"""Fuel files, histograms and the CSV files of plot, as users write and save them."""

import re

import pytest

from support import ROOT, run
from support.core import Failure, solve

HISTOGRAM = "diameter [µm],count\n10,500\n20,300\n40,12.5\n"
FUEL = (ROOT / "src/core/spray/fuels/n-heptane.fuel").read_text()

SAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16be": lambda text: text.encode("utf-16-be"),
    "latin1": lambda text: text.encode("latin-1"),
    "upper": lambda text: text.upper().encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
    "title": lambda text: ("Liquid data of run 3; size, number\nSecond try\n" + text).encode(),
    "two marks": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "typographic": lambda text: text.replace("-", "\u2212").replace(" ", "\u00a0").encode(),
    "no last newline": lambda text: text.strip().encode(),
}


def peak(tmp_path, setting, data):
    path = tmp_path / "a file.txt"
    path.write_bytes(data)
    return solve(model="twoWay", points=100, **{setting: path}).TFlame


@pytest.mark.parametrize("form", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(form, tmp_path):
    assert (
        peak(tmp_path, "fuel", SAVED[form](FUEL))
        == solve(model="twoWay", points=100, fuel="n-heptane").TFlame
    )
    assert peak(tmp_path, "histogram", SAVED[form](HISTOGRAM)) == peak(
        tmp_path, "histogram", HISTOGRAM.encode()
    )


@pytest.mark.parametrize(
    "text",
    [
        HISTOGRAM.replace(",", ";"),
        "# " + HISTOGRAM,
        HISTOGRAM.replace(",", "\t"),
        "Nozzle 3, droplet sizes\n" + HISTOGRAM + ",\n",
        '"Number","Size (mm)"\n"12.5","0.04"\n500,0.01\n300,0.02\n0,0\n',
        "Droplet size, number distribution\nMarch\n" + HISTOGRAM + "# the end\n",
        ',"size, nm",note,count\n,1e4,,500\n,2e4,"a, b",300\n,4e4,,12.5,,\n',
        "d [cm],count,note\n0.001,500,\n0.002,300,peak\n0.004,12.5,\n",
        "d,mass fraction,cumulative mass\n1e-5,5,5\n2e-5,24,29\n4e-5,8,37\n",
    ],
)
def test_histograms_may_be_laid_out_in_other_ways(text, tmp_path):
    expected = peak(tmp_path, "histogram", HISTOGRAM.encode())
    assert peak(tmp_path, "histogram", text.encode()) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("setting", "text", "expected"),
    [
        ("histogram", "10,500\n20,300\n", "no header"),
        ("histogram", "diameter,count\n10,500\n", "line 2 .* micrometres"),
        ("histogram", "d [um];count\n10,5;500\n", "line 2 .* comma"),
        ("histogram", "d [um],count\n10,5,500\n", "line 2 .* decimal comma"),
        ("histogram", "d [um],count\n10,-1\n", "weights from 0"),
        ("histogram", "d [um],count\n", "no rows"),
        ("histogram", "d [um],count\n#N/A,5\n10,5\n", "line 2 has '#N/A'"),
        ("histogram", "PK\3\4\0\0", "not a text file"),
        ("fuel", "", "lacks the entry name"),
        ("fuel", FUEL.replace("541.23", "541,23"), "line 5: Tcritical has '541,23'"),
        ("fuel", FUEL.replace("Tswitch", "Tcommon"), "unknown entry 'Tcommon'"),
        ("fuel", FUEL.replace("C7H16", "heptane"), "formula"),
        ("fuel", "liqid 200 1 1 1\n" + FUEL, "line 1: unknown entry 'liqid'"),
        ("fuel", FUEL.replace("Tcritical  541.23", "Tcritical,541,23"), "decimal comma"),
        ("fuel", FUEL + "liquid 300 1 1 1\n", "must rise"),
    ],
)
def test_a_bad_or_ambiguous_file_is_explained(setting, text, expected, tmp_path):
    with pytest.raises(Failure, match=expected):
        peak(tmp_path, setting, text.encode())


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_fuel_may_come_from_a_spreadsheet(separator, tmp_path):
    rows = [["Name", "Value"], *(line.split() for line in FUEL.splitlines())]
    text = "".join(separator.join([*row, "", ""]) + "\n" for row in rows)
    assert peak(tmp_path, "fuel", text.encode()) == peak(tmp_path, "fuel", FUEL.encode())


PROFILE = "x,Z,T\n-1,0,300\n0,0.5,2000.5\n1,1,400\n"


def plot(tmp_path, data, status=0):
    (tmp_path / "a.csv").write_bytes(data)
    command = ["sprayflamelet", "plot", "a.csv", "--xlabel", "x", "-o", "a.svg"]
    done = run(*command, cwd=tmp_path, status=status)
    return done.stderr if status else (tmp_path / "a.svg").read_text()


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("form", [*SAVED, "lower"])
def test_plot_draws_the_same_however_the_file_was_saved(form, separator, tmp_path):
    save = SAVED.get(form, lambda text: text.lower().encode())
    assert plot(tmp_path, save(PROFILE.replace(",", separator))) == plot(tmp_path, PROFILE.encode())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PROFILE.replace(".", ","), "row 2 has 5 cells.* decimal comma"),
        (PROFILE.replace(",", ";").replace(".", ","), "'2000,5' .* decimal point"),
        ("1,2\n3,4\n", "no rows below a header"),
    ],
)
def test_plot_explains_a_bad_file(text, expected, tmp_path):
    assert re.search(expected, plot(tmp_path, text.encode(), status=2))
