"""pip install, into a fresh environment that knows nothing of OpenFOAM."""

import os
import shutil
import sys

import pytest

import sprayflamelet as sf
from support import ROOT, run


@pytest.fixture
def checkout(tmp_path):
    for name in run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).stdout.splitlines():
        if (ROOT / name).is_file():
            (tmp_path / "source" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tmp_path / "source" / name)
    run(sys.executable, "-m", "venv", tmp_path / "env")
    return tmp_path / "source"


def plainly(*command, **options):
    ours = ("SPRAYFLAMELET", "WM_", "FOAM", "LD_", "PYTHONPATH")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return run(*command, env=environment, **options)


@pytest.mark.parametrize(
    "source",
    ["archive", *(pytest.param(name, marks=pytest.mark.slow) for name in ("folder", "git"))],
)
def test_it_installs_with_its_command(source, checkout, tmp_path):
    if source == "archive":
        checkout = shutil.make_archive(checkout, "gztar", tmp_path, "source")
    elif source == "git":
        for words in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=a", "-c", "user.email=a@b", "commit", "-m", "a"],
        ):
            run("git", *words, cwd=checkout)
        checkout = f"git+file://{checkout}"
    plainly(tmp_path / "env/bin/pip", "install", checkout)
    shutil.rmtree(tmp_path / "source")
    script = "import sprayflamelet as sf; print(sf.__version__, sf.solve().TFlame)"
    version, T = plainly(tmp_path / "env/bin/python", "-c", script, cwd=tmp_path).stdout.split()
    assert version == sf.__version__ and float(T) == pytest.approx(sf.solve().TFlame)
    assert "TFlame" in plainly(tmp_path / "env/bin/sprayflamelet", "solve").stdout
    assert list(tmp_path.glob(f"env/lib/*/site-packages/sprayflamelet-{version}.dist-info"))
    assert list(tmp_path.glob("env/lib/*/site-packages/sprayflamelet/py.typed"))


def test_missing_libraries_are_named(checkout, tmp_path):
    hidden = ["FIND_ROOT_PATH=/nowhere", "FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
    words = [f"--config-settings=cmake.define.CMAKE_{one}" for one in hidden]
    done = plainly(tmp_path / "env/bin/pip", "install", *words, checkout, status=1)
    assert all(name in done.stderr for name in ("libgsl-dev", "libyaml-dev", "libsundials-dev"))
