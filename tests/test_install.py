"""Installs from a copy of the sources, deletes the copy, and uses what is left."""

import io
import json
import os
import re
import shlex
import shutil

import cantera as ct
import pytest

from support import ROOT, run
from support.foam import Case, read_csv

HOME = "share/sprayFlamelet"
# A new user's shell, which knows nothing of this checkout.
FRESH = {
    name: value
    for name, value in os.environ.items()
    if name == "SPRAYFLAMELET_CACHE" or not name.startswith("SPRAYFLAMELET_")
} | {
    name: ":".join(
        folder
        for folder in os.environ.get(name, "").split(":")
        if folder != os.environ[f"SPRAYFLAMELET_{ours}"]
    )
    for name, ours in (("PATH", "APPBIN"), ("LD_LIBRARY_PATH", "LIBBIN"))
}
NEW_TUTORIAL = ["0.orig/T", "constant/boundaryData/inlet/0/U"]
OUTPUT = ["0/T", "1e-05/T", "processor0/0/T", "log.run", "results/a.png", "constant/polyMesh/faces"]
OUTPUT += ["constant/sprayFlamelet.sft", "constant/sprayFlamelet.sft.parts/1"]


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def touch(folder, names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(name)


def copy_sources(path):
    # Other tests may be writing into some of these.
    built = (".git", "build", "platforms", "lnInclude", "linux*", "__pycache__")
    shutil.copytree(ROOT, path, ignore=shutil.ignore_patterns(*built))
    run(path / "tutorials/Allclean", env=FRESH)
    return path


def sourced(prefix, script, cwd, status=0, **variables):
    script = f'. "$0" && {script}'
    bashrc = prefix / HOME / "etc/bashrc"
    return run("bash", "-c", script, bashrc, cwd=cwd, status=status, env=FRESH | variables)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The prefix of a plain CMake build, moved since, and the files that its tutorials hold."""
    top = tmp_path_factory.mktemp("install")
    source = copy_sources(top / "the source")
    new = source / "tutorials/new"
    touch(new, NEW_TUTORIAL)
    shutil.copy(source / "tutorials/paperFigures/Allclean", new)
    with open(new / "Allclean", "a") as script:
        script.write("rm -f own.sft\n")
    tutorials = files(source / "tutorials")
    touch(new, [*OUTPUT, "own.sft"])
    touch(source, ["mechanisms/new/gas.yaml"])

    tools = {"PATH", "SPRAYFLAMELET_CACHE", "CONDA_PREFIX"} & set(FRESH)
    plain = {"env": {name: FRESH[name] for name in tools}, "cwd": source}
    prefix = f"-DCMAKE_INSTALL_PREFIX={top}/first prefix"
    run("cmake", "-S", ".", "-B", "build", prefix, "-DCMAKE_INSTALL_LIBDIR=lib", **plain)
    run("cmake", "--build", "build", "-j", 2, **plain)
    run("cmake", "--install", "build", **plain)
    assert files(new) >= {*OUTPUT, "own.sft"}, "installing cleaned the user's own run"
    shutil.rmtree(source)
    return (top / "first prefix").rename(top / "moved prefix"), tutorials


@pytest.fixture
def prefix(installed):
    return installed[0]


def version(prefix):
    return re.search(r"\d+\.\d+\.\d+", run(prefix / "bin/sprayflamelet", "--version").stdout)[0]


def test_the_command_runs_with_no_environment(prefix):
    command = prefix / "bin/sprayflamelet"
    assert str(prefix) in run("/usr/bin/ldd", command, env={}).stdout
    solve = ("solve", "--fuel", "ethanol", "--json")
    here, there = run("sprayflamelet", *solve), run(command, *solve, env={})
    assert json.loads(there.stdout)["TFlame"] == pytest.approx(json.loads(here.stdout)["TFlame"])


def test_the_library_is_versioned_and_exports_only_its_header(prefix):
    library, number = prefix / "lib/libsprayFlameletCore.so", version(prefix)
    assert library.resolve().name == f"{library.name}.{number}"
    soname = re.search(r"SONAME\s+(\S+)", run("objdump", "-p", library).stdout)[1]
    assert soname == f"{library.name}.{number.split('.')[0]}"
    exported = set(re.findall(r"\S+$", run("nm", "-D", "--defined-only", library).stdout, re.M))
    header = "".join(part.read_text() for part in (prefix / "include").rglob("*.h"))
    declared = set(re.findall(r"\b(sf_\w+)\(", header))
    assert exported == declared


def check_example(printed):
    """Against complete adiabatic combustion, with Cantera's thermodynamics."""
    names = ("CH3OH", "O2", "CO2", "H2O", "N2")
    species = {s.name: s for s in ct.Species.list_from_file("nasa_gas.yaml")}
    gas = ct.Solution(thermo="ideal-gas", species=[species[name] for name in names])
    cells = read_csv(io.StringIO(printed))
    assert len(cells) == 5
    for cell in cells:
        share = cell["share"]
        cold = [0.6 * share, 0.233 * (1 - share), 0, 0, 0.4 * share + 0.767 * (1 - share)]
        change = gas.molecular_weights * [-1, -1.5, 1, 2, 0]
        burnt = cold + change * min(-cold[0] / change[0], -cold[1] / change[1])
        gas.TPY = 298.15, ct.one_atm, cold
        heat = gas.h
        gas.TPY = 298.15, ct.one_atm, burnt
        heat -= gas.h
        gas.TPY = 350, ct.one_atm, cold
        gas.HPY = gas.h, ct.one_atm, burnt
        assert cell["Z"] == pytest.approx(share, abs=1e-5)
        assert [cell[name] for name in names] == pytest.approx(burnt, abs=1e-4)
        assert cell["heat"] == pytest.approx(heat, rel=1e-3)
        assert cell["TFlamelet"] == pytest.approx(gas.T, abs=3)


def test_the_example_builds_with_pkg_config(prefix, tmp_path):
    def ask(*options):
        found = FRESH | {"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
        return shlex.split(run("pkg-config", *options, "sprayFlamelet", env=found).stdout)

    assert ask("--modversion") == [version(prefix)]
    strict = ("-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror")
    source = prefix / HOME / "examples/burn_cells.c"
    run("cc", *strict, source, *ask("--cflags", "--libs"), cwd=tmp_path, env=FRESH)
    check_example(sourced(prefix, "./a.out", tmp_path).stdout)


def test_the_example_builds_with_find_package(prefix, tmp_path):
    examples = shutil.copytree(prefix / HOME / "examples", tmp_path / "examples")
    configure = ("cmake", "-S", examples, "-B", tmp_path / "b", f"-DCMAKE_PREFIX_PATH={prefix}")
    run(*configure, env=FRESH)
    run("cmake", "--build", tmp_path / "b", env=FRESH)
    check_example(run(tmp_path / "b/burn_cells", env={}).stdout)
    assert "imbalance: mass" in run(tmp_path / "b/diffusion_flame", env={}).stderr

    project = examples / "CMakeLists.txt"
    project.write_text(project.read_text().replace("sprayFlamelet 1.0", "sprayFlamelet 99"))
    assert f"version: {version(prefix)}" in run(*configure, env=FRESH, status=1).stderr


def test_all_tutorials_and_data_are_installed_but_no_output(installed):
    prefix, tutorials = installed
    assert files(prefix / HOME / "tutorials") == tutorials
    assert files(prefix / HOME / "docs") == files(ROOT / "docs")
    found = sourced(prefix, 'cat "$SPRAYFLAMELET_DIR/mechanisms/new/gas.yaml"', prefix)
    assert found.stdout == "mechanisms/new/gas.yaml"


def test_a_copied_tutorial_runs_and_builds_nothing(prefix, tmp_path):
    case = shutil.copytree(prefix / HOME / "tutorials/paperFigures", tmp_path / "my runs/paper")
    before = files(prefix)
    sourced(prefix, "./Allrun", case, SPRAYFLAMELET_CACHE=str(tmp_path / "cache"))
    assert len([path for path in case.glob("results/*.png") if path.stat().st_size > 10000]) == 9
    assert files(prefix) == before
    assert not (case / "log.Allwmake").exists() and not (tmp_path / "cache").exists()


def test_without_the_plugin_a_case_is_refused(prefix, tmp_path):
    case = shutil.copytree(prefix / HOME / "tutorials/counterflowSpray", tmp_path / "case")
    assert "no OpenFOAM plugin" in sourced(prefix, "./Allrun", case, status=1).stderr


@pytest.mark.parametrize("origin", ["archive", "clone"])
@pytest.mark.slow
def test_allwmake_installs_all_that_a_case_needs(origin, tmp_path):
    repository, source = copy_sources(tmp_path / "repository"), tmp_path / "source"
    git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost")
    for command in (["init"], ["add", "."], ["commit", "-m", "The sources under test"]):
        run(*git, *command)
    if origin == "archive":
        run(*git, "archive", "--prefix=source/", "-o", tmp_path / "source.tar.gz", "HEAD")
        run("tar", "xf", "source.tar.gz", cwd=tmp_path)
    else:
        run("git", "clone", repository.as_uri(), source)
    run(source / "Allwmake", "-j", "-s", f"-prefix={tmp_path}/first", env=FRESH, timeout=1800)
    programs = {path.name for path in source.glob("applications/*")}
    shutil.rmtree(source)
    shutil.rmtree(repository)
    prefix = (tmp_path / "first").rename(tmp_path / "moved")

    assert files(prefix / "bin") == programs
    solved = sourced(prefix, "sprayflamelet solve --fuel ethanol --json", tmp_path)
    assert json.loads(solved.stdout)["TFlame"] > 1000
    case = Case(prefix / HOME / "tutorials/counterflowSpray", tmp_path / "case")
    case.replace("system/controlDict", r"timeStart +0.08", "timeStart 0")
    case.control("endTime 0.0016; writeInterval 0.0016;")
    before = files(prefix)
    # The clone stands for another user of the installation, who has no cache.
    cache = {"SPRAYFLAMELET_CACHE": str(tmp_path / "cache")} if origin == "clone" else {}
    sourced(prefix, "./Allrun", case.path, **cache)
    axis = read_csv(case.path / "results/axis.csv")
    assert axis["T"].max() > 700 and axis["TFlamelet"].max() > 700  # from streams at 300 K
    assert (case.path / "results/flame.png").read_bytes().startswith(b"\x89PNG")
    assert files(prefix) == before and not (case.path / "log.Allwmake").exists()
