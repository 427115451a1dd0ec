"""Copies, edits, runs and reads OpenFOAM cases."""

import gzip
import json
import os
import re
import shutil
from pathlib import Path

import numpy as np

from support import ROOT, run

# The release of the OpenFOAM under test, as a number: 1912, 2412.
RELEASE = int(os.environ.get("FOAM_API") or os.environ["WM_PROJECT_VERSION"].lstrip("v")[:4])
EXAMPLES = Path(os.environ["FOAM_TUTORIALS"])

ON_THIS_MACHINE = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "HYDRA_IFACE": "lo",
    "HYDRA_LAUNCHER": "fork",
    "UCX_TLS": "self,sm",
    "FI_PROVIDER": "shm",
}

# What a run leaves in a tutorial's own folder.
WRITTEN = shutil.ignore_patterns(
    "log.*", "results", "sweep", "post*", "processor*", "polyMesh", "*.sft*"
)


class Case:
    def __init__(self, source, path):
        self.path = Path(path)
        if source.is_relative_to(ROOT):
            shutil.copytree(source, path, ignore=WRITTEN)
            for time in self.times():
                shutil.rmtree(self.path / time)
        else:
            shutil.copytree(source, path)
        for packed in self.path.rglob("*.gz"):
            packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
            packed.unlink()
        if (self.path / "0.orig").exists():
            shutil.copytree(self.path / "0.orig", self.path / "0", dirs_exist_ok=True)

    @classmethod
    def at(cls, path):
        """A case that is already there."""
        case = cls.__new__(cls)
        case.path = path
        return case

    @classmethod
    def tutorial(cls, name, path):
        return cls(ROOT / "tutorials" / name, path)

    @classmethod
    def example(cls, name, path):
        return cls(EXAMPLES / name, path)

    def copy(self, path):
        return Case.at(shutil.copytree(self.path, path))

    def append(self, file, text):
        """A later entry replaces an earlier one, and sub-dictionaries are merged."""
        with open(self.path / file, "a") as stream:
            stream.write(f"\n{text}\n")

    def write(self, file, text, kind="dictionary"):
        head = f"FoamFile {{ version 2.0; format ascii; class {kind}; object {Path(file).name}; }}"
        (self.path / file).write_text(f"{head}\n{text}\n")

    def replace(self, file, pattern, new):
        text, count = re.subn(pattern, new, (self.path / file).read_text())
        assert count, f"{file} has no {pattern}"
        (self.path / file).write_text(text)

    def coeffs(self, text):
        self.append("constant/combustionProperties", f"sprayFlameletCoeffs {{ {text} }}")

    def control(self, text):
        self.append("system/controlDict", text)

    def steps(self, count, step):
        self.control(
            f"#remove functions\ndeltaT {step}; endTime {count * step:.9g}; adjustTimeStep no;"
            f"writeControl timeStep; writeInterval {count}; writeFormat binary;"
        )

    def run(self, *command, status=0, timeout=500):
        environment = os.environ | ON_THIS_MACHINE | {"PWD": str(self.path)}
        done = run(*command, cwd=self.path, status=status, timeout=timeout, env=environment)
        return done.stdout + done.stderr

    def run_on_ranks(self, solver, split="2 1 1"):
        ranks = np.prod([int(n) for n in split.split()])
        method = f"method simple; coeffs {{ n ({split}); }}"
        self.write("system/decomposeParDict", f"numberOfSubdomains {ranks}; {method}")
        self.run("decomposePar")
        log = self.run("mpirun", "-np", str(ranks), solver, "-parallel")
        self.run("reconstructPar")
        return log

    def summary(self, region=""):
        """The model's audit at the last write."""
        folder = self.path / "postProcessing/sprayFlamelet" / region
        return json.loads((folder / "summary.json").read_text())

    def imbalance(self, region=""):
        return max(abs(one["imbalance"]) for one in self.summary(region)["balances"].values())

    def times(self):
        names = [p.name for p in self.path.iterdir() if re.fullmatch(r"[0-9][0-9.e+-]*", p.name)]
        return sorted(names, key=float)

    def field(self, name, time=None):
        """The cell values, at the last time by default."""
        data = (self.path / (time or self.times()[-1]) / name).read_bytes()
        uniform = re.search(rb"\n(?:internalField|value)\s+uniform\s+\(?([^;)]+)", data)
        if uniform:
            return np.array(uniform[1].split(), float)
        head = re.search(
            rb"\n(?:internalField|value)\s+nonuniform\s+List<(\w+)>\s*(\d+)\s*\(", data
        )
        shape = (int(head[2]), 3) if head[1] == b"vector" else (int(head[2]),)
        if re.search(rb"format\s+binary", data):
            return np.frombuffer(data, "<f8", np.prod(shape), head.end()).reshape(shape)
        words = data[head.end() :].split(b";")[0].translate(None, b"()").split()
        return np.array(words, float).reshape(shape)


def read_csv(path):
    return np.genfromtxt(path, delimiter=",", names=True, deletechars="")
