"""etc/bashrc, etc/setup and .ci/run, with stand-ins for the package managers."""

import os
import shutil
from pathlib import Path

import pytest

from support import ROOT, run

TOOLS = ["awk", "bash", "cat", "cksum", "cut", "dirname", "env", "find", "flock", "grep", "head"]
TOOLS += ["mkdir", "paste", "printenv", "rm", "sed", "sort", "touch", "tr", "uname"]


class Machine:
    """Has a shell's tools and nothing else. Its programs only record their calls."""

    def __init__(self, path):
        self.path = path
        (path / "bin").mkdir()
        for name in TOOLS:
            (path / "bin" / name).symlink_to(shutil.which(name))
        self.cache = path / "cache"
        self.variables = {"PATH": f"{path}/bin", "SPRAYFLAMELET_CACHE": str(self.cache)}
        self.program("bin/id", "echo 1000")

    def program(self, name, script):
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        (self.path / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.path / name).chmod(0o755)

    def manager(self, name, script="exit 1"):
        self.program(f"bin/{name}", f'echo {name} "$@" >> "{self.path}/calls"\n{script}')

    def calls(self):
        calls = self.path / "calls"
        return calls.read_text().splitlines() if calls.exists() else []

    def sourced_openfoam(self):
        self.program("foam/wmake/wmake", "echo g++")
        (self.path / "foam/src/combustionModels/lnInclude").mkdir(parents=True)
        self.variables |= {
            "WM_PROJECT_DIR": f"{self.path}/foam",
            "WM_PROJECT_VERSION": "v2412",
            "WM_PRECISION_OPTION": "DP",
            "FOAM_USER_LIBBIN": f"{self.path}/user/lib",
            "FOAM_USER_APPBIN": f"{self.path}/user/bin",
            "PATH": f"{self.path}/foam/bin:{self.path}/bin",
        }

    def activated_openfoam(self):
        self.sourced_openfoam()
        for folder in ("conda-meta", "lib/mpich-3.3"):
            (self.path / "foam" / folder).mkdir(parents=True)
        self.variables["FOAM_USER_LIBBIN"] = f"{self.path}/foam/lib"
        self.variables["FOAM_USER_APPBIN"] = f"{self.path}/foam/bin"

    def setup(self, *purposes, status=0, **variables):
        return run(ROOT / "etc/setup", *purposes, status=status, env=self.variables | variables)

    def shell(self, script, status=0, **variables):
        """The script's $0 is etc/bashrc."""
        environment = self.variables | variables
        return run("bash", "-c", script, ROOT / "etc/bashrc", status=status, env=environment)


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


def test_a_second_run_downloads_nothing(machine):
    for name in ("apt-get", "sudo", "micromamba"):
        machine.manager(name)
    here = os.environ | {"PATH": f"{machine.path}/bin:{os.environ['PATH']}"}
    done = run(ROOT / "etc/setup", "build", "plot", "test", env=here)
    assert done.stdout + done.stderr == "" and not machine.calls()


def test_without_any_means_the_needs_are_listed(machine):
    assert "gcc g++ make cmake libgsl-dev" in machine.setup(status=1).stderr
    machine.manager("apt-get")
    machine.manager("sudo")
    assert "SPRAYFLAMELET_OPENFOAM=v2412: that needs no root" in machine.setup(status=1).stderr
    assert machine.calls() == ["sudo -n true"]


@pytest.mark.parametrize("name", ["micromamba", "mamba", "conda"])
def test_a_user_gets_missing_tools_in_the_cache(machine, name):
    machine.activated_openfoam()
    machine.program("gnuplot", "")
    for other in ("apt-get", "sudo"):
        machine.manager(other)
    fill = f'mkdir -p "$5/bin"; {shutil.which("cp")} {machine.path}/gnuplot "$5/bin"'
    machine.manager(name, fill)
    machine.setup("plot")
    machine.setup("plot")
    options = f"--prefix {machine.cache}/tools --override-channels --channel conda-forge"
    assert machine.calls() == [f"{name} create --yes --quiet {options} gnuplot"]


def test_root_gets_missing_tools_from_apt_but_not_debians_openfoam(machine):
    machine.activated_openfoam()
    machine.program("bin/id", "echo 0")
    machine.manager("apt-get", '[ "$4" = update ]')
    machine.manager("micromamba")
    assert "apt failed" in machine.setup("plot", "examples", status=1).stderr
    assert machine.calls()[-1].endswith("--no-install-recommends gnuplot-nox")


def test_v2412_is_fetched_once_and_again_after_a_failure(machine):
    chosen = {"status": 1, "SPRAYFLAMELET_OPENFOAM": "v2412"}
    assert "needs micromamba, mamba or conda" in machine.setup(**chosen).stderr
    machine.manager("conda", 'mkdir -p "$5/conda-meta"; exit 1')
    assert "could not fetch openfoam=2412" in machine.setup(**chosen).stderr
    machine.manager("conda", 'mkdir -p "$5/conda-meta"')
    for _ in range(2):
        assert "Needed" in machine.setup(**chosen).stderr  # the stand-in brings no compiler
    fetches = [call.split() for call in machine.calls() if call.endswith("openfoam=2412")]
    assert [(call[1], call[5]) for call in fetches] == 2 * [
        ("create", f"{machine.cache}/OpenFOAM-v2412")
    ]


def test_another_release_is_refused_and_the_shell_survives(machine):
    said = "SPRAYFLAMELET_OPENFOAM is 'v2506'; allowed: v1912, v2412"
    done = machine.shell('SPRAYFLAMELET_OPENFOAM=v2506 . "$0"; echo "$? $PATH"')
    assert said in done.stderr and done.stdout == f"2 {machine.path}/bin\n"
    assert said in machine.setup(status=2, SPRAYFLAMELET_OPENFOAM="v2506").stderr


def test_an_unfit_openfoam_is_refused(machine):
    machine.sourced_openfoam()
    assert "allowed: DP" in machine.setup(status=1, WM_PRECISION_OPTION="SP").stderr
    shutil.rmtree(machine.path / "foam/src")
    assert "development package" in machine.setup(status=1).stderr


def test_switching_releases_leaves_nothing_of_the_other(machine):
    show = 'echo "$PATH $LD_LIBRARY_PATH $SPRAYFLAMELET_BUILD $FOAM_TUTORIALS ${FOAM_API:-}"'
    steps = ["", "SPRAYFLAMELET_OPENFOAM=v2412", "", "SPRAYFLAMELET_OPENFOAM=v1912"]
    script = "set -eu;" + "".join(f'{step} . "$0"; {show};' for step in steps)
    old, new, kept, back = machine.shell(script).stdout.splitlines()
    assert (kept, back) == (new, old)
    assert "v2412" not in old and "v1912" not in new
    assert not set(old.split()) & set(new.split())


def test_products_go_to_the_users_folders_but_never_into_openfoam(machine, tmp_path):
    machine.sourced_openfoam()
    script = '. "$0"; echo "$SPRAYFLAMELET_LIBBIN"'
    assert machine.shell(script).stdout == f"{tmp_path}/user/lib\n"
    for name in ("FOAM_LIBBIN", "FOAM_SITE_LIBBIN"):
        found = machine.shell(script, **{name: f"{tmp_path}/user/lib"}).stdout
        assert Path(found).is_relative_to(ROOT / "platforms")
    found = machine.shell(script, FOAM_USER_LIBBIN=f"{tmp_path}/foam/lib").stdout
    assert Path(found).is_relative_to(ROOT / "platforms")


def test_only_condas_v2412_is_preloaded_and_the_users_own_preload_is_kept(machine):
    machine.cache.mkdir()
    cure = machine.cache / "libsprayFlameletTranspose.so"
    run("cc", "-shared", "-x", "c", "/dev/null", "-o", cure)
    steps = ["SPRAYFLAMELET_OPENFOAM=" + release for release in ("v2412", "v2412", "v1912")]
    script = "set -eu;" + "".join(f'{step} . "$0"; echo "${{LD_PRELOAD-none}}";' for step in steps)
    assert machine.shell(script).stdout.split() == [str(cure), str(cure), "none"]
    kept = machine.shell(script, LD_PRELOAD="libm.so.6").stdout.split()
    assert kept == [f"libm.so.6:{cure}", f"libm.so.6:{cure}", "libm.so.6"]


def old_sundials(prefix):
    for folder in ("ida", "sundials"):
        (prefix / "include" / folder).mkdir(parents=True)
    (prefix / "include/ida/ida.h").touch()
    (prefix / "include/sundials/sundials_config.h").write_text(
        "\n#define SUNDIALS_VERSION_MAJOR 5\n"
    )
    return {"CMAKE_PREFIX_PATH": str(prefix)}


def test_an_old_sundials_is_replaced_by_conda_forges(machine):
    for name, script in (("apt-get", ""), ("sudo", ""), ("micromamba", "exit 1")):
        machine.manager(name, script)
    here = os.environ | {"PATH": f"{machine.path}/bin:{os.environ['PATH']}"}
    here |= old_sundials(machine.path / "old")
    said = run(ROOT / "etc/setup", "build", env=here, status=1).stderr
    assert machine.calls()[-1].endswith("conda-forge sundials=7") and "release 6 or 7" in said


def test_cmake_refuses_an_old_sundials_and_then_finds_another(tmp_path):
    command = ["cmake", "-S", ROOT, "-B", tmp_path / "build"]
    said = run(*command, env=os.environ | old_sundials(tmp_path / "old"), status=1).stderr
    assert "has SUNDIALS 5, and 6 or 7 is needed" in " ".join(said.split())
    run(*command)


def test_a_library_whose_header_does_not_compile_is_missing(machine):
    (machine.path / "include").mkdir()
    (machine.path / "include/yaml.h").write_text("\n")
    for name in ("apt-get", "sudo", "micromamba"):
        machine.manager(name)
    here = {
        "PATH": f"{machine.path}/bin:{os.environ['PATH']}",
        "CMAKE_PREFIX_PATH": str(machine.path),
    }
    assert "names: libyaml-dev\n" in run(ROOT / "etc/setup", env=os.environ | here, status=1).stderr


def test_mpirun_preloads_for_solvers_and_stays_local_without_hosts(machine):
    machine.activated_openfoam()
    machine.program("foam/bin/mpirun", 'echo "[$HYDRA_IFACE]" "$@"')

    def launch(arguments, **variables):
        return machine.shell(f'. "$0"; mpirun {arguments}', **variables).stdout

    assert launch("-np 2 program") == "[lo] -np 2 program\n"
    assert launch("-f nodes program") == "[] -f nodes program\n"
    assert launch("program", SLURM_JOB_ID="1") == "[] program\n"
    real = f"{machine.path}/foam/lib/mpich-3.3/libPstream.so"
    assert launch("sprayFoam -parallel").startswith(f"[lo] -genv LD_PRELOAD {real}:")


@pytest.mark.parametrize(
    "on_v1912, on_v2412, total",
    [
        ("echo 5 passed, 0 failed", "echo 2 passed, 0 failed", (7, 0)),
        ("echo 5 passed, 2 failed; exit 1", "echo 2 passed, 0 failed", (7, 2)),
        ("echo 5 passed, 0 failed", "echo no build; exit 1", (5, 1)),
        ("echo 5 passed, 0 failed; exit 2", "echo 0 passed, 0 failed", (5, 2)),
    ],
)
def test_ci_totals_both_releases(machine, on_v1912, on_v2412, total):
    cases = f"case $SPRAYFLAMELET_OPENFOAM in v1912) {on_v1912};; v2412) {on_v2412};; esac"
    machine.program("tests/Alltest", cases)
    shutil.copytree(ROOT / ".ci", machine.path / ".ci")
    done = run(machine.path / ".ci/run", status=min(total[1], 1))
    assert done.stdout.splitlines()[-1] == "{} passed, {} failed".format(*total)


def test_allwmake_refuses_bad_options():
    assert "unknown option '-x'" in run(ROOT / "Allwmake", "-x", status=2).stderr
    assert "-j is 'many'" in run(ROOT / "Allwmake", "-jmany", status=2).stderr


def test_runParallel_passes_arguments_on(tmp_path):
    script = '. "$0"; . "$1"; mpirun() { printf "[%s]" "$@"; }; runParallel 2 tool -a "b c"'
    run("bash", "-c", script, ROOT / "etc/bashrc", ROOT / "etc/runFunctions", cwd=tmp_path)
    assert (tmp_path / "log.tool").read_text() == "[-np][2][tool][-parallel][-a][b c]"


def test_cleanCase_removes_the_cached_table_only(tmp_path):
    (tmp_path / "constant/sprayFlamelet.sft.parts").mkdir(parents=True)
    for name in ("sprayFlamelet.sft", "sprayFlamelet.sft.parts/1", "mine.sft"):
        (tmp_path / "constant" / name).touch()
    run("bash", "-c", '. "$0"; cleanCase', ROOT / "etc/runFunctions", cwd=tmp_path)
    assert os.listdir(tmp_path / "constant") == ["mine.sft"]


def test_allwclean_cleans_the_plugin_and_the_utility(tmp_path):
    folders = [tmp_path / "src/combustionModel", tmp_path / "applications/makeSprayFlameletTable"]
    for folder in folders:
        (folder / "Make/linux64GccDPInt32Opt").mkdir(parents=True)
        (folder / "Make/files").touch()
    run(shutil.copy(ROOT / "Allwclean", tmp_path))
    assert [os.listdir(folder / "Make") for folder in folders] == [["files"], ["files"]]
