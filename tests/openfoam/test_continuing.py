"""A flame with a progress variable goes on after what users do between runs, and during them."""

import shutil

import numpy as np
import pytest

from support.gas_counterflow import gas_counterflow


def hydrogen(path, cells=60):
    case = gas_counterflow(path, {"H2": 0.05, "N2": 0.95}, 0.5, cells=cells)
    case.coeffs("progress transported; refinement 0.5; points 50; strainMin 40; strainMax 640;")
    case.steps(200, 1.5e-4)
    return case


@pytest.fixture(scope="module")
def burning(tmp_path_factory):
    case = hydrogen(tmp_path_factory.mktemp("burning") / "case")
    case.run("reactingFoam")
    case.control("endTime 0.0315; writeInterval 1;")
    return case


def heat_releases(case):
    return np.array([case.field("Qdot", time).sum() for time in case.times()[1:]])


@pytest.mark.parametrize("weights", ["H2O 0.1;", "H2O 10;"])
@pytest.mark.parametrize("remembered", [True, False], ids=["remembered", "as1.1.0"])
def test_other_progress_weights(burning, weights, remembered, tmp_path):
    case = burning.copy(tmp_path / "case")
    if not remembered:
        case.replace("0.03/uniform/sprayFlameletIgnition", r"progressWeights.*", "")
    case.coeffs(f"progressWeights {{ {weights} }}")
    assert "found anew from the species" in case.run("reactingFoam")
    heat = heat_releases(case)
    print(np.round(heat / heat[0], 2))
    assert heat[1:].mean() == pytest.approx(heat[0], rel=0.1)
    assert case.field("T").max() == pytest.approx(case.field("T", "0.03").max(), abs=15)


def test_a_mapping_onto_a_cut_domain(burning, tmp_path):
    case = hydrogen(tmp_path / "case", cells=80)
    shutil.copy(burning.path / "constant/sprayFlamelet.sft", case.path / "constant")
    case.replace("system/blockMeshDict", r"width +12", "width 7")
    case.run("blockMesh")
    case.write("system/mapFieldsDict", "patchMap (); cuttingPatches (outlet);")
    case.run("mapFieldsPar", burning.path, "-sourceTime", "latestTime")
    assert "calculated" in (case.path / "0/progress").read_text(errors="ignore")
    log = case.run("reactingFoam")
    assert case.field("T").max() == pytest.approx(burning.field("T").max(), abs=30)
    assert "gone out" not in log


def test_an_inactive_model_only_transports(burning, tmp_path):
    """A function object switches it off after five steps."""
    case = burning.copy(tmp_path / "case")
    off = case.path / "constant/off"
    off.write_text((case.path / "constant/combustionProperties").read_text() + "active false;")
    case.control("runTimeModifiable true; OptimisationSwitches { fileModificationSkew 0; }")
    case.control(f"""endTime 0.036;
        functions {{ off {{ type timeActivatedFileUpdate; libs ("libutilityFunctionObjects.so");
        fileToUpdate "<constant>/combustionProperties"; timeVsFile ((0.0307 "{off}")); }} }}""")
    case.run("reactingFoam")
    heat = heat_releases(case)
    stopped = np.argmax(heat == 0)
    assert 4 < stopped < 10 and not heat[stopped:].any()
    for name in ("progress", "fixedNitrogen", "H2O"):
        peaks = np.array([case.field(name, time).max() for time in case.times()[stopped:]])
        assert (np.diff(peaks) < 0).all() and peaks[-1] < 0.7 * peaks[0], name


def test_ranks_without_a_flame(burning, tmp_path):
    """The outer ranks have none, and must still take part in every report."""
    serial, parallel = (burning.copy(tmp_path / name) for name in ("serial", "parallel"))
    serial.run("reactingFoam")
    parallel.run_on_ranks("reactingFoam", "5 1 1")
    for key in ("ignitionTime", "liftOffLength", "heatRelease"):
        assert parallel.summary()[key] == pytest.approx(serial.summary()[key], rel=1e-4)
