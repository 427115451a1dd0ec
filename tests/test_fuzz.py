"""Each parser under libFuzzer and the sanitizers, for a seeded number of runs."""

import os

import pytest

from support import ROOT, run, table_file

BUILD = ROOT / "build/fuzz"
NAMES = sorted(path.stem.removeprefix("fuzz_") for path in ROOT.glob("tests/fuzz/fuzz_*.c"))

# Patterns of seeds besides those in tests/fuzz/seeds/NAME.
FURTHER_SEEDS = {"fuel": ["src/core/spray/fuels/*.fuel"], "table": ["tests/data/*.sft"]}
FURTHER_SEEDS["mechanism"] = ["tests/data/forms.inp"]
FURTHER_SEEDS["yaml"] = ["tests/data/forms.yaml"]
RUNS = {"settings": 5000, "value": 8000, "table": 1000, "table_edits": 120}
RUNS |= {"mechanism": 1500, "yaml": 1500, "thermo": 3000, "transport": 3000, "flamelet": 5000}


@pytest.fixture(scope="module")
def fuzzers():
    # Unoptimised, it builds in a third of the time.
    options = ["C_COMPILER=clang", "BUILD_TYPE=Debug", "DISABLE_FIND_PACKAGE_OpenMP=ON"]
    options = ["-DCMAKE_" + option for option in options]
    run("cmake", "-S", ROOT, "-B", BUILD, "-DSF_TESTS=ON", "-DSF_SANITIZE=ON", *options)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count())
    run("cmake", "--build", BUILD, "--target", "fuzzers", "--parallel", jobs)
    return BUILD / "tests"


@pytest.fixture(scope="module")
def six_axes(tmp_path_factory):
    path = tmp_path_factory.mktemp("seed") / "six.sft"
    coarse = ["--refinement=0.25", "--tolerance=5000", "--strainMax=40"]
    run("sprayflamelet", "table", "--fuel=ethanol", *coarse, "-o", path)
    path.write_bytes(table_file.with_six_axes(path.read_bytes()))
    return path


@pytest.mark.parametrize("name", NAMES)
def test_no_input_breaks_a_parser(name, fuzzers, six_axes, long, tmp_path):
    patterns = [f"tests/fuzz/seeds/{name}/*", *FURTHER_SEEDS.get(name, [])]
    seeds = sorted(path for pattern in patterns for path in ROOT.glob(pattern))
    assert seeds
    seeds += [six_axes] * (name == "table")
    for index, seed in enumerate(seeds):
        (tmp_path / f"seed{index}").write_bytes(seed.read_bytes())
    runs = RUNS.get(name, 15000) * (50 if long else 1)
    limits = ["-seed=1", f"-runs={runs}", "-reload=0", "-timeout=20", "-malloc_limit_mb=1024"]
    # The parsers' own complaints are muted, and an input that fails is kept in the build folder.
    output = ["-close_fd_mask=2", f"-artifact_prefix={BUILD}/{name}-"]
    environment = os.environ | {"FUZZ_TABLE": str(six_axes)}
    environment["FUZZ_MECHANISM"] = str(ROOT / "mechanisms/ethanol.inp")
    environment["FUZZ_THERMO"] = str(ROOT / "tests/fuzz/seeds/thermo/plain")
    done = run(fuzzers / f"fuzz_{name}", *limits, *output, tmp_path, timeout=3600, env=environment)
    assert f"Done {runs} runs" in done.stderr
