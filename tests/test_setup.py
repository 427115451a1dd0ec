"""etc/setup and Allwmake, with a stand-in for apt that only records its calls."""

import os
import shutil

import pytest

from support import ROOT, run


@pytest.fixture
def machine(tmp_path):
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in ("apt-get", "sudo"):
        (tools / name).write_text(f'#!/bin/sh\necho "$@" >> "{tmp_path}/calls"\nexit 1\n')
        (tools / name).chmod(0o755)
    return os.environ | {"PATH": f"{tools}:{os.environ['PATH']}"}


def with_own_openfoam(machine, tmp_path):
    (tmp_path / "foam/wmake").mkdir(parents=True)
    shutil.copy("/bin/true", tmp_path / "foam/wmake/wmake")
    return machine | {
        "WM_PROJECT_DIR": str(tmp_path / "foam"),
        "SPRAYFLAMELET_CACHE": str(tmp_path / "cache"),
    }


def test_a_second_run_downloads_nothing(machine, tmp_path):
    done = run(ROOT / "etc/setup", "build", "plot", "test", env=machine)
    assert done.stdout + done.stderr == ""
    assert not (tmp_path / "calls").exists()


def test_with_an_own_openfoam_nothing_is_installed(machine, tmp_path):
    own = with_own_openfoam(machine, tmp_path)
    run(ROOT / "etc/setup", env=own)
    kept = run("bash", "-c", '. "$0"; echo "$WM_PROJECT_DIR"', ROOT / "etc/bashrc", env=own)
    assert kept.stdout.strip() == own["WM_PROJECT_DIR"]
    stopped = run(ROOT / "etc/setup", env=own | {"CC": "no-such-compiler"}, status=1)
    assert "Needed, by their Debian names: gcc" in stopped.stderr
    assert not (tmp_path / "calls").exists() and not (tmp_path / "cache").exists()


def test_when_apt_cannot_help_the_needs_are_listed(machine):
    stopped = run(ROOT / "etc/setup", env=machine | {"CC": "no-such-compiler"}, status=1, input="")
    assert "Needed, by their Debian names: gcc" in stopped.stderr


def test_allwmake_refuses_bad_options():
    assert "unknown option '-x'" in run(ROOT / "Allwmake", "-x", status=2).stderr
    assert "-j is 'many'" in run(ROOT / "Allwmake", "-jmany", status=2).stderr
