import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import ROOT, run
from support.foam import RELEASE

pytestmark = pytest.mark.lint


def sources(*suffixes):
    found = [p for top in ("src", "applications", "tests") for p in (ROOT / top).rglob("*")]
    found += ROOT.glob("examples/*")
    return sorted(p for p in found if p.suffix in suffixes and "lnInclude" not in p.parts)


def on_all_cores(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        assert list(pool.map(function, items))


def test_clang_format():
    kernels = ROOT.glob("src/core/*/kernels/*.inc")
    run("clang-format", "--dry-run", "--Werror", *sources(".c", ".h", ".C", ".H"), *kernels)


def test_clang_tidy_on_c(long):
    # The analyser's default depth takes minutes.
    depth = ["-Xclang", "-analyzer-config", "-Xclang", "max-nodes=30000"]
    options = ["--quiet", *([] if long else ["--extra-arg=" + word for word in depth])]

    def tidy(path):
        if path.parent.name in ("etc", "examples", "release-1.1.0"):  # programs of their own
            flags = ["-std=c11", "-D_GNU_SOURCE", "-I", ROOT / "src/core"]
            return run("clang-tidy", *options, path, "--", *flags)
        return run("clang-tidy", *options, "-p", ROOT / "build/checked", path)

    on_all_cores(tidy, sources(".c"))


def test_clang_tidy_and_warnings_on_the_wrapper():
    options = "".join(path.read_text() for path in sorted(ROOT.glob("*/*/Make/includes")))
    flags = ["-std=c++11" if RELEASE == 1912 else "-std=c++17", f"-DOPENFOAM={RELEASE}"]
    flags += ["-DWM_DP", "-DWM_LABEL_SIZE=32", "-DNoRepository", "-Wall", "-Wextra"]
    for folder in re.findall(r"(?:-isystem |-I)\$\(LIB_SRC\)(\S+)", options):
        flags += ["-isystem", os.environ["SPRAYFLAMELET_FOAM_SRC"] + folder]
    flags += ["-I", ROOT / "src/core", "-I", ROOT / "src/combustionModel"]
    batches = [
        files.parents[1] / name
        for files in sorted(ROOT.glob("*/*/Make/files"))
        for name in re.findall(r"^\w+\.C", files.read_text(), re.M)
    ]
    included = {name for p in batches for name in re.findall(r'"(\w+\.C)"', p.read_text())}
    assert {p.name for p in sources(".C")} == included | {p.name for p in batches}
    on_all_cores(lambda p: run("clang-tidy", "--quiet", p, "--", *flags), batches)


def test_shellcheck():
    patterns = ["Allw*", ".ci/run", "etc/**/*", "tests/All*", "tutorials/**/All*"]
    patterns += ["applications/sprayFlamelet*"]
    found = [path for pattern in patterns for path in ROOT.glob(pattern) if path.is_file()]
    found = [path for path in found if "results" not in path.relative_to(ROOT).parts]
    found = [path for path in found if path.name != "dependencies" and path.suffix != ".c"]
    run("shellcheck", "-x", *found, cwd=ROOT)


def test_ruff():
    folders = ("tests", "python", "examples")
    run(sys.executable, "-m", "ruff", "check", "--no-cache", cwd=ROOT)
    run(sys.executable, "-m", "ruff", "format", "--no-cache", "--check", *folders, cwd=ROOT)


def test_mypy():
    run(sys.executable, "-m", "mypy", cwd=ROOT)
