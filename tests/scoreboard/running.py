"""Runs a tutorial in a folder of its own, unless that holds the same run, finished."""

import hashlib
import json
import shutil
import subprocess
import time

from support import ROOT
from support.foam import WRITTEN


def digest(files):
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]


def finished(folder):
    """The record of the run in this folder, or None."""
    try:
        return json.loads((folder / "record.json").read_text())
    except (FileNotFoundError, json.JSONDecodeError):
        return None


def identity(run, files, version):
    return {"options": list(run.options), "mechanism": digest(files), "version": version}


def is_done(run, folder, files, version):
    """Without files, a run with any mechanism counts."""
    had, wanted = (finished(folder) or {}).get("identity", {}), identity(run, files, version)
    return all(had.get(key) == wanted[key] for key in wanted if files or key != "mechanism")


def perform(run, folder, files, version):
    """`files` are the mechanism and its thermodynamic data, if any."""
    if (folder / "record.json").exists():
        shutil.rmtree(folder)  # Its table may be that of other code. An unfinished run's is used.
    shutil.copytree(ROOT / "tutorials" / run.tutorial, folder, dirs_exist_ok=True, ignore=WRITTEN)
    named = [word for pair in zip(("-mechanism", "-thermo"), files, strict=False) for word in pair]
    start = time.monotonic()
    with open(folder.with_suffix(".log"), "w") as log:
        command = [folder / "Allrun", *run.options, *named]
        status = subprocess.call(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
    if status == 0:
        record = {
            "identity": identity(run, files, version),
            "mechanism": files[0].name if files else "the default",
            "minutes": (time.monotonic() - start) / 60,
            "summary": json.loads((folder / "results/summary.json").read_text()),
        }
        (folder / "record.partial").write_text(json.dumps(record, indent=1))
        (folder / "record.partial").replace(folder / "record.json")
    return status == 0
