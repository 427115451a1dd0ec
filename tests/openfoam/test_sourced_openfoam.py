"""A build against openfoam.com's own layout, which is rebuilt here from conda-forge's files."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest

from support import ROOT, run
from support.foam import ON_THIS_MACHINE
from support.vessel import vessel

CONDA = Path(os.environ["WM_PROJECT_DIR"])
VERSION = os.environ["WM_PROJECT_VERSION"]


def lay_out(home):
    """Its own etc/bashrc sets the environment, and conda's edits to it and to wmake are undone."""
    platform = home / "platforms" / os.environ["WM_OPTIONS"]
    for name in ("etc", "wmake", "platforms", "bin/tools"):
        shutil.copytree(CONDA / name, home / name, symlinks=True)
    (home / "src").symlink_to(os.environ["SPRAYFLAMELET_FOAM_SRC"])
    for rule in (path for path in (home / "wmake/rules").rglob("*") if path.is_file()):
        text = re.sub(r"(?m)^c(\+\+)?FLAGS \+= .*-(march=nocona|Wl,-O2).*$", "", rule.read_text())
        rule.write_text(text.replace("$(GXX)", "g++").replace("$(GCC)", "gcc"))
    for name in ("foamEtcFile", "foamCleanPath"):
        shutil.copy(CONDA / "bin" / name, home / "bin")
    (platform / "bin").mkdir(parents=True)
    for name in ("sprayFoam", "decomposePar"):
        shutil.copy(CONDA / "bin" / name, platform / "bin")
    (platform / "lib").mkdir()
    package = json.loads(next(CONDA.glob("conda-meta/openfoam-*.json")).read_text())
    own = [CONDA / name for name in package["files"] if re.fullmatch(r"lib/[^/]+\.so", name)]
    needed = ("stdc++", "scotch", "kahip", "metis")
    third_party = [path for name in needed for path in CONDA.glob(f"lib/lib{name}*.so*")]
    for library in {*own, *third_party, CONDA / "lib/dummy"}:
        (platform / "lib" / library.name).symlink_to(library)
    for name in ("sys-mpich", "user-mpi"):
        (platform / "lib" / name).symlink_to(next(CONDA.glob("lib/mpich-*")))
    settings = home / "etc/config.sh/settings"
    settings.write_text(settings.read_text().replace("${PREFIX}", str(platform)))
    (home / "META-INFO").mkdir()
    (home / "META-INFO/api-info").write_text(f"api={VERSION[1:]}\npatch=0\n")
    (home / "etc/prefs.sh").write_text("export WM_MPLIB=USERMPI\n")


@pytest.mark.slow
@pytest.mark.skipif(not (CONDA / "conda-meta").exists(), reason="needs conda-forge's OpenFOAM")
def test_it_builds_into_the_users_folders_and_burns_in_parallel(tmp_path):
    home = tmp_path / f"OpenFOAM-{VERSION}"
    lay_out(home)
    built = shutil.ignore_patterns(".git", "build", "platforms", "lnInclude", "tutorials", "tests")
    source = shutil.copytree(ROOT, tmp_path / "source", symlinks=True, ignore=built)
    fresh = ON_THIS_MACHINE | {"HOME": str(tmp_path), "USER": "user", "PATH": os.defpath}
    fresh["SPRAYFLAMELET_CACHE"] = os.environ["SPRAYFLAMELET_CACHE"]

    def sourced(script, folder):
        script = f". {home}/etc/bashrc; {script}"
        return run("bash", "-c", script, cwd=folder, env=fresh, timeout=1800).stdout

    before = set(home.rglob("*"))
    assert f"is in {tmp_path}/OpenFOAM/user-{VERSION}/" in sourced("./Allwmake -j -s", source)
    assert set(home.rglob("*")) == before
    case = vessel(tmp_path / "case", steps=40)
    case.write("system/decomposeParDict", "numberOfSubdomains 2; method scotch;")
    launch = f"{CONDA}/bin/mpirun -np 2"
    script = f". {source}/etc/bashrc && decomposePar && {launch} makeSprayFlameletTable -parallel"
    assert sourced(f"{script} && {launch} sprayFoam -parallel", case.path).count("nProcs : 2") == 2
    case.run("reconstructPar", "-noLagrangian")
    assert case.field("T").max() > 850
