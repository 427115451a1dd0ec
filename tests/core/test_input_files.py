"""Fuel files and histograms, as users write and save them."""

import pytest

from support import ROOT
from support.core import Failure, solve

HISTOGRAM = "diameter [µm],count\n10,500\n20,300\n40,12.5\n"
FUEL = (ROOT / "src/core/physics/fuels/n-heptane.fuel").read_text()

SAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16be": lambda text: text.encode("utf-16-be"),
    "latin1": lambda text: text.encode("latin-1"),
    "upper": lambda text: text.upper().encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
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
        ("fuel", FUEL + "liquid 300 1 1 1\n", "must rise"),
    ],
)
def test_a_bad_or_ambiguous_file_is_explained(setting, text, expected, tmp_path):
    with pytest.raises(Failure, match=expected):
        peak(tmp_path, setting, text.encode())
