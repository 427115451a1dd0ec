"""tests/Allvalidate, with a tutorial that only counts its runs."""

import csv
import json
import subprocess
import sys

import pytest

from scoreboard import __main__ as command
from scoreboard import report, running
from support import ROOT

ALLRUN = """#!/bin/sh
cd "$(dirname "$0")" && echo "$@" >>../calls
[ ! -e "../$(basename "$PWD").breaks" ] || exit 1
mkdir -p results && echo '{summary}' >results/summary.json
"""


@pytest.fixture
def score(tmp_path, monkeypatch):
    script = tmp_path / "tutorials/sprayA/Allrun"
    script.parent.mkdir(parents=True)
    script.write_text(ALLRUN.format(summary=json.dumps(dict(ignitionDelay=0.85e-3, liftOff=None))))
    script.chmod(0o755)
    monkeypatch.setattr(running, "ROOT", tmp_path)
    for name in command.MECHANISMS:
        monkeypatch.delenv(name.upper(), raising=False)
    (tmp_path / "runs").mkdir()

    def call(*arguments):
        """Its status, and the options of the runs that it made."""
        calls = tmp_path / "runs/calls"
        calls.write_text("")
        words = ["Allvalidate", "--folder", tmp_path / "runs", *arguments]
        monkeypatch.setattr(sys, "argv", list(map(str, words)))
        return command.main(), calls.read_text().splitlines()

    return call


def test_it_goes_on_where_it_stopped(score, tmp_path):
    (tmp_path / "runs/spray-02.breaks").touch()
    status, calls = score("spray")
    assert status == 1 and len(calls) == 13  # those of n-heptane have no mechanism
    (tmp_path / "runs/spray-02.breaks").unlink()
    again = "-fuel n-dodecane -laboratory Sandia -nozzle 0.084 -O2 15 -T 800.8 -density 22.76"
    assert score("spray") == (0, [again + " -injection 154.8"])
    assert score("spray") == (0, [])
    (tmp_path / "runs/spray-10/old.sft").touch()
    assert len(score("spray-1", "--again")[1]) == 4
    assert not (tmp_path / "runs/spray-10/old.sft").exists()
    (tmp_path / "runs/spray-10/record.json").write_text("{")
    assert len(score("spray-1")[1]) == 1

    mechanism = tmp_path / "it's $(mine).yaml"
    for text, runs in (("one", 1), ("one", 0), ("other", 1)):
        mechanism.write_text(text)
        calls = score("spray-20", "--heptane", mechanism)[1]
        assert [call.endswith(f"-mechanism {mechanism}") for call in calls] == [True] * runs
    assert score("spray-20") == (0, [])


def test_the_table_has_the_errors_and_hides_no_failure(score, tmp_path, monkeypatch):
    page = tmp_path / "docs/reference/measurements.md"
    (tmp_path / "docs/images").mkdir(parents=True)
    page.parent.mkdir()
    page.write_text("before\n<!-- Allvalidate -->\nold\n<!-- end -->\nafter\n")
    monkeypatch.setattr(report, "PAGE", page)
    monkeypatch.setattr(report, "ROOT", tmp_path)
    published = tmp_path / "published.csv"
    published.write_text(",".join(report.COLUMNS) + "\nethylene,Jet,Peak,3,2,0.5,the default,1.0\n")
    monkeypatch.setattr(report, "PUBLISHED", published)
    score("spray-01", "spray-02", "--publish")
    assert (
        "| Jet | Peak | 3 | 2 | +50 % |" in page.read_text() and "spray-02" in published.read_text()
    )
    with open(tmp_path / "runs/measurements.csv", encoding="utf-8") as file:
        errors = [row["error"] for row in csv.DictReader(file) if row["run"] != "ethylene"]
    assert [float(errors[0]), float(errors[2])] == pytest.approx([0.85 / 1.75 - 1, 0])
    text = page.read_text(encoding="utf-8")
    assert text.startswith("before") and text.endswith("after\n") and "\nold" not in text
    assert "delay errs by 26 % on average and 51 % at worst" in text
    assert "lift-off errs by 100 %" in text and "| Lift-off [mm] | none | 40.8 |" in text
    assert "Not run: flame-D, flame-F, spray-03" in text
    assert (tmp_path / "docs/images/measurements.png").stat().st_size > 10000


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("sprays", "there is no run 'sprays'; allowed: flame-D"),
        ("--heptane none.yaml", "--heptane is 'none.yaml'; allowed: a file"),
        ("--cores 0", "--cores is 0"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    words = [sys.executable, "-m", "scoreboard", *options.split()]
    done = subprocess.run(words, cwd=ROOT / "tests", capture_output=True, text=True, check=False)
    assert done.returncode == 2 and message in done.stderr
