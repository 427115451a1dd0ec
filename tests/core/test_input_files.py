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
        "d [um];count\n10,0;1.000\n20;600\n40;25\n",
        'd [um],count\n10.0,"1,000"\n20,600\n40,25\n',
        "d [um]\tcount\n10\t1\u00a0000\n20\t600\n40\t25\n",
        "sep=;\ndiameter;;count\nµm;;1\n10;;500\n20;;300\n40;;12,5\nTotal;;812,5\n",
        '"diameter\n(mm)",number\n0.01,50%\n0.02,30 %\n0.04,0.0125\n',
        "# diameter [um] count\n1.0D+01   500\n20 300\n  40\t12.5 \n",
        "bin number,lower size [um],upper size [um],n\n1,5,15,500\n2,15,25,300\n3,25,55,12.5\n",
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
        ("histogram", "d [um];count\n10;1,500\n", "line 2 has '1,500'.* ambiguous"),
        ("histogram", "d [um];count\n10;1.500\n20;300\n", "line 2 has '1.500'.* ambiguous"),
        ("histogram", "d [um];count\n10,5;1.500\n20.5;3\n", "line 2 has '1.500'.* ambiguous"),
        ("histogram", "d [um] count\n10 1 500\n", "line 2 has 3 cells.* thousands"),
        ("histogram", "d [um],count\nmm,-\n1,5\n", "line 2 has 'mm' under"),
        ("histogram", "d,count\nmil,-\n0.001,5\n", "line 2 has 'mil' under"),
        ("histogram", "d [um],count\n10,5,500\n", "line 2 .* decimal comma"),
        ("histogram", "d [um],count\n10,-1\n", "weights from 0"),
        ("histogram", "d [um],count\n", "no rows"),
        ("histogram", "d [um],count\n#N/A,5\n10,5\n", "line 2 has '#N/A'"),
        ("histogram", "PK\3\4\0\0", "not a text file"),
        ("fuel", "", "lacks the entry name"),
        ("fuel", FUEL.replace("541.23", "541.23 F"), "line 5: Tcritical must be given once"),
        ("fuel", re.sub(r"(liquid.*)\d{3}\n", r"\1\n", FUEL), "latent heat .* times lower"),
        (
            "fuel",
            re.sub(r"e\+0(\d)", lambda m: f"e{int(m[1]) - 3}", FUEL),
            "vapour pressure .* lower",
        ),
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


@pytest.mark.parametrize("form", ["decimal commas", "quoted", "name last", "units", "gaps"])
def test_a_fuels_spreadsheet_may_be_laid_out_in_other_ways(form, tmp_path):
    rows = [line.split() for line in FUEL.splitlines() if line[0] != "#"]
    german = [
        [re.sub(r"^(\d+)(\d{3})$", r"\1.\2", x.replace(".", ",")) for x in row] for row in rows
    ]
    headings = [["", "T", "p", "density", "latent heat"], ["", "K", "Pa", "kg/m3", "J/kg"]]
    lines = {
        "decimal commas": map(";".join, german),
        "quoted": (",".join(f'"{x}"' for x in row) for row in german),
        "name last": ["value,entry", *(",".join(row[1:] + row[:1]) for row in rows)],
        "units": map(",".join, [*rows[:2], [*rows[2], "K"], *rows[3:7], *headings, *rows[7:]]),
        "gaps": map(";;".join, rows),
    }[form]
    assert peak(tmp_path, "fuel", "\n".join(lines).encode()) == peak(
        tmp_path, "fuel", FUEL.encode()
    )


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
    "text",
    [
        "x;Z;T\n-1;0;300\n0;0,5;2.000,5\n1;1;400\n",
        "Run,3\nx,,Z,T\nm,,-,K\n-1,,0,300\n0,,0.5,2000.5\n# a remark\n1,,1,400\n",
        ',x [m],T (K)\n,-1,300\n,0,"2,000.5"\n,1,400\n',
        "# x Z T\n-1 0 300\n0 0,5 2000,5\n1 1 400\n",
    ],
)
def test_plot_draws_the_same_however_the_file_is_laid_out(text, tmp_path):
    assert plot(tmp_path, text.encode()) == plot(tmp_path, PROFILE.encode())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (PROFILE.replace(".", ","), "line 3 has 5 cells.* decimal comma"),
        ("x;T\n0;300\n1;2.000\n", "line 3 has '2.000'.* ambiguous"),
        ("x,T\n" + "\n" * 2**22, "lines .* allowed: 4194304"),
        ("1,2\n3,4\n", "no rows below a header"),
    ],
    ids=["decimal comma", "thousands", "lines", "no header"],
)
def test_plot_explains_a_bad_file(text, expected, tmp_path):
    assert re.search(expected, plot(tmp_path, text.encode(), status=2))
