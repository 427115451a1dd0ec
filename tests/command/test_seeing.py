"""sweep, lookup, plot and report, on tables with finite rates."""

import json
import re
import shutil
from html.parser import HTMLParser

import numpy as np
import pytest

from support import ROOT, run
from support.mechanisms import in_package

HYDROGEN = ["--fuel=H2", "--fuelStream=H2:0.1,N2:0.9", f"--mechanism={in_package('h2o2.yaml')}"]


def command(*words, **options):
    return run("sprayflamelet", *words, **options)


def as_json(*words):
    return json.loads(command(*words, "--json").stdout)


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    command("table", *HYDROGEN, "-o", folder / "steady")
    command("table", *HYDROGEN, "--LeF=1", "--variance=none", "-o", folder / "lewis")
    coarse = ["--progress=transported", "--refinement=0.5", "--variance=none"]
    command("table", *HYDROGEN, *coarse, "-o", folder / "progress")
    command(
        "table",
        *HYDROGEN,
        *coarse,
        "--heatLoss=on",
        "--pressureRange=1e5,2e5",
        "-o",
        folder / "layers",
    )
    liquid = ["--fuel=n-heptane", "--loading=0", "--fuelStream=fuel:1", "--fuelPhase=liquid"]
    command(
        "table",
        *liquid,
        f"--mechanism={ROOT}/mechanisms/ethanol.inp",
        "--fuel=ethanol",
        "--TOxidiser=1200",
        "--variance=none",
        "-o",
        folder / "liquid",
    )
    return folder


def drawn(picture):
    """The labels of a picture's vertical axis, and the horizontal places of each curve."""
    text = picture.read_text()
    ticks = re.findall(r'text-anchor="end">\s*<text>(?:<tspan[^>]*>)?\s*([-+.e\d]+)<', text)
    curves = re.findall(r'(?s)<g id="gnuplot_plot_\d+".*?d=\'(.*?)\'', text)
    return np.array(ticks, float), [
        np.array(re.findall(r"L([\d.]+),", one), float)[1:] for one in curves
    ]


def test_sweep_traces_the_s_curve(tmp_path):
    said = command("sweep", *HYDROGEN, "--from=100", "-o", tmp_path / "s.csv").stderr
    rows = np.genfromtxt(tmp_path / "s.csv", delimiter=",", names=True)
    assert f"extinctionStrain is {rows['strain'][rows['branch'] == 0].max():.0f} 1/s" in said
    assert (np.diff(rows["strain"][rows["branch"] == 1]) < 0).all() and rows["strain"].min() > 99
    assert [one["TMax"] for one in as_json("sweep", *HYDROGEN, "--from=100")] == pytest.approx(
        rows["TMax"]
    )
    command("plot", tmp_path / "s.csv", "-o", tmp_path / "s.svg")
    assert "TMax" in (tmp_path / "s.svg").read_text()
    assert "--mechanism" in command("sweep", "--fuel=ethanol", status=2).stderr


@pytest.mark.parametrize("name", ["steady", "progress", "layers", "liquid"])
def test_Z_alone_gives_a_burning_state(name, tables):
    Z = 0.1 if name == "liquid" else 0.22
    found = as_json("lookup", tables / name, "--Z", Z)
    assert found["Z"] == pytest.approx(Z, abs=1e-5) and found["T"] > 1900 and not found["warnings"]
    cell = [f"--{axis}={found[axis]}" for axis in ("Zc", "chi", "progress") if axis in found]
    assert as_json("lookup", tables / name, *cell)["T"] == pytest.approx(found["T"], abs=0.5)
    if name == "liquid":  # Unburnt, Z is the vapour's mass fraction, although s is not.
        assert as_json("lookup", tables / name, "--Z", Z, "--chiZ=1e7")["C2H5OH"] == pytest.approx(
            Z, rel=0.01
        )
        assert found["s"] > 1.2 * Z


@pytest.mark.parametrize("name", ["steady", "progress", "layers", "liquid"])
def test_a_plain_plot_shows_a_flame_along_Z_and_says_what_is_fixed(name, tables, tmp_path):
    command("plot", tables / name, "-o", tmp_path / "p.svg")
    ticks, curves = drawn(tmp_path / "p.svg")
    assert ticks.max() > 2000 and len(curves) == 3
    assert all(len(x) > 50 and (np.diff(x) >= 0).all() for x in curves)
    text = (tmp_path / "p.svg").read_text()
    assert "no variance" in text and ("c = 1" in text) == (name in ("progress", "layers"))
    assert ("no heat loss" in text) == (name == "layers")


def test_rates_are_drawn_on_a_logarithmic_axis(tables, tmp_path):
    words = ["plot", tables / "progress", "--Z=0.22", "--x=c", "--logy", "-o", tmp_path / "p.svg"]
    for name in ("progressRate", "heatReleaseRate"):
        command(*words, "--y", name, "--logx")
        steps = np.diff(np.log10(drawn(tmp_path / "p.svg")[0]))
        assert len(steps) > 3 and steps == pytest.approx(round(steps[0]))
    assert "above 0 on this axis" in command(*words, "--yrange=0:1", status=2).stderr
    assert "needs a value above 0" in command(*words, "--y=variance", status=2).stderr


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data + " "


@pytest.mark.parametrize("name", ["steady", "lewis", "progress", "layers", "liquid"])
def test_the_page_is_whole_and_alone(name, tables, tmp_path):
    assert not command("report", tables / name, "-o", tmp_path / "r.html").stderr
    page = Page(tmp_path / "r.html")
    assert all(link.startswith("#") for link in page.links) and "script" not in page.tags
    assert page.tags.count("svg") > 6 and not re.search(
        r"\bnan\b|\binf\b", (tmp_path / "r.html").read_text()
    )
    assert all(word in page.text for word in ("unstable", "TOxidiser", "heatRelease"))
    assert ("progressRate [1/s] against c" in page.text) == (name in ("progress", "layers"))


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/data/*.sft")), ids=lambda path: path.stem)
def test_a_released_table_has_a_page_on_which_its_name_stays_text(path, tmp_path):
    name = '<script>&"a".sft'
    shutil.copy(path, tmp_path / name)
    command("report", tmp_path / name, "-o", tmp_path / "r.html")
    page = Page(tmp_path / "r.html")
    assert name in page.text and "script" not in page.tags and "T [K] against" in page.text


def test_the_unstable_branch_needs_the_tables_own_mechanism(tables, tmp_path):
    other = f"--mechanism={in_package('gri30.yaml')}"
    assert (
        "lacks the unstable"
        in command("report", tables / "steady", other, "-o", tmp_path / "r.html").stderr
    )
    assert ".html" in command("report", tables / "steady", "-o", tables / "steady", status=2).stderr
