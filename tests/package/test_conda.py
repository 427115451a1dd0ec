"""The recipe, from its build to a tutorial in a fresh environment."""

import os
import re
import shutil

import pytest

import sprayflamelet as sf
from support import ROOT, run

RECIPE = ROOT / "recipe/recipe.yaml"
USE = """set -e
eval "$(micromamba shell hook -s bash)"
micromamba create -y -q -p ./tools -c conda-forge rattler-build patchelf
PATH=$PWD/tools/bin:$PATH rattler-build build --recipe "$1" -c conda-forge --output-dir packages
micromamba create -y -q -p ./env -c ./packages -c conda-forge sprayflamelet
micromamba activate ./env
. "$CONDA_PREFIX/share/sprayFlamelet/etc/bashrc"
python -c "import sprayflamelet; sprayflamelet.solve()"
cp -r "$SPRAYFLAMELET_DIR/tutorials/counterflowSpray" .
counterflowSpray/Allrun
"""


def test_its_version_is_the_librarys():
    assert re.search(r'version: "(.*)"', RECIPE.read_text())[1] == sf.__version__


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("micromamba"), reason="needs micromamba")
def test_the_conda_recipe_gives_a_tutorial_that_runs(tmp_path):
    ours = ("SPRAYFLAMELET", "WM_", "FOAM", "LD_", "PYTHONPATH")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    environment["PATH"] = f"/usr/bin:/bin:{os.path.dirname(shutil.which('micromamba'))}"
    run("bash", "-c", USE, "-", RECIPE, cwd=tmp_path, env=environment, timeout=3000)
    assert list(tmp_path.glob("counterflowSpray/results/*.png"))
