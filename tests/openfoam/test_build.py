"""Allwmake itself, broken on purpose. The sources are miniatures, which compile in a moment."""

import os
import shutil
from pathlib import Path

import pytest

from support import ROOT, run

PLUGIN = "src/combustionModel/plugin.C"
NAMES = """#include "extra.H"
namespace Foam { namespace debug { int debugSwitch(const char*, int); } }
int psi = Foam::debug::debugSwitch("sprayFlamelet<psiReactionThermo>", 0);
int rho = Foam::debug::debugSwitch("sprayFlamelet<rhoReactionThermo>", 0);
"""
MINIATURE = {
    "CMakeLists.txt": """cmake_minimum_required(VERSION 3.16)
        project(miniature C)
        add_executable(sprayflamelet main.c)
        install(TARGETS sprayflamelet DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT runtime)""",
    "main.c": "int main(void) { return 0; }",
    PLUGIN: NAMES,
    "src/combustionModel/extra.H": "",
    "src/combustionModel/Make/files": "plugin.C\nLIB = $(SPRAYFLAMELET_LIBBIN)/libsprayFlamelet",
    "src/combustionModel/Make/options": "LIB_LIBS =",
    "applications/makeSprayFlameletTable/main.C": "int main() { return 0; }",
    "applications/makeSprayFlameletTable/Make/files": "main.C\n"
    "EXE = $(SPRAYFLAMELET_APPBIN)/makeSprayFlameletTable",
    "applications/makeSprayFlameletTable/Make/options": "PROJECT_LIBS =",
}


class Checkout:
    def __init__(self, path):
        self.path = path
        shutil.copytree(ROOT / "etc", path / "etc", symlinks=True)
        shutil.copy(ROOT / "Allwmake", path)
        for name, text in MINIATURE.items():
            self.write(name, text)

    def write(self, name, text):
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(text + "\n")

    def build(self, status=0, **variables):
        # These must not be the real ones, where the real plugin is.
        user = {f"FOAM_USER_{name}BIN": str(self.path / name) for name in ("LIB", "APP")}
        environment = os.environ | user | {"FOAM_MODULE_PREFIX": "user"} | variables
        done = run(self.path / "Allwmake", "-s", status=status, env=environment)
        assert ("loads in OpenFOAM" in done.stdout) == (status == 0)
        return done.stdout + done.stderr


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    checkout = Checkout(tmp_path_factory.mktemp("miniature"))
    checkout.build()
    return checkout


@pytest.fixture
def built(checkout):
    """Good sources, beside the products of earlier builds, which must not hide a failure."""
    for name, text in MINIATURE.items():
        if not (checkout.path / name).exists() or (checkout.path / name).read_text() != text + "\n":
            checkout.write(name, text)
    return checkout


def test_a_second_build_compiles_nothing_and_openfoam_is_untouched(built):
    built.build()
    assert "plugin.C" not in built.build()
    home = Path(os.environ["WM_PROJECT_DIR"]).resolve()
    folders = [home, *(f for f in (home / "lib", home / "bin", home / "platforms") if f.exists())]
    since = built.path / "main.c"
    assert run("find", *folders, "-maxdepth", 1, "-newer", since).stdout == ""


@pytest.mark.parametrize(
    "name, text, status, message",
    [
        ("main.c", "no C", 2, "main.c"),
        (PLUGIN, "no C++", 1, "src/combustionModel did not build"),
        ("src/combustionModel/extra.H", "no C++", 1, "src/combustionModel did not build"),
        ("src/combustionModel/Make/options", "LIB_LIBS = -labsent", 1, "did not build"),
        ("applications/makeSprayFlameletTable/main.C", "", 1, "Table did not build"),
        (PLUGIN, NAMES + "void absent(); void call() { absent(); }", 1, "absent"),
        (PLUGIN, NAMES.replace("<rho", "<other"), 1, "the model for rhoReactionThermo"),
        ("main.c", "int main(void) { return 1; }", 1, "sprayflamelet does not start"),
    ],
    ids=["core", "compile", "header", "link", "utility", "symbol", "model", "command"],
)
def test_a_fault_fails_the_build(built, name, text, status, message):
    built.write(name, text)
    assert message in built.build(status, MAKEFLAGS="i")


@pytest.mark.parametrize("rule", [".IGNORE:", "CC =", "CC = true"])
def test_a_failure_that_make_swallows_fails_the_build(built, rule):
    built.write("src/combustionModel/Make/options", rule)
    built.write(PLUGIN, "no C++")
    printed = built.build(status=1)
    assert "Missing or out of date" in printed and "plugin.o" in printed


def test_a_header_may_be_removed(built):
    built.build()
    built.write(PLUGIN, NAMES.replace('#include "extra.H"', ""))
    (built.path / "src/combustionModel/extra.H").unlink()
    assert "plugin.C" in built.build()


def test_a_copy_that_outranks_ours_fails_the_build(built):
    """The stand-in looks in another folder first, as a solver with a built-in search path does."""
    built.build()
    other = built.path / "other"
    other.mkdir()
    shutil.copy(next(built.path.rglob("libsprayFlamelet.so")), other)
    solver = next(p for p in built.path.rglob("makeSprayFlameletTable") if p.is_file())
    solver = solver.with_name("sprayFoam")
    real = shutil.which("sprayFoam")
    solver.write_text(f'#!/bin/sh\nLD_LIBRARY_PATH={other}:$LD_LIBRARY_PATH exec {real} "$@"')
    solver.chmod(0o755)
    printed = built.build(status=1)
    solver.unlink()
    assert f"loads {other}/libsprayFlamelet.so instead" in printed
