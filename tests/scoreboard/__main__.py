"""Runs the tutorials that have measurements, and writes one table and one picture of them.

A finished run is kept, so a second call goes on where the first stopped. It is repeated if its
options or the release have changed, or if another mechanism is named.
"""

import argparse
import fnmatch
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from scoreboard import report
from scoreboard.cases import all_runs
from scoreboard.running import is_done, perform
from support import ROOT

# Each mechanism's variable, and whether its tutorial has a default.
MECHANISMS = {"dodecane": True, "heptane": False, "methane": True, "ethanol": True}


def parse():
    parser = argparse.ArgumentParser("tests/Allvalidate", description=__doc__)
    add = parser.add_argument
    add("runs", nargs="*", metavar="RUN", help="a name or its start, as in 'spray'; by default all")
    for fuel in MECHANISMS:
        add(
            f"--{fuel}",
            type=Path,
            metavar="FILE",
            default=os.environ.get(fuel.upper()) or None,
            help=f"its mechanism; by default ${fuel.upper()}, or else the tutorial's",
        )
    add("--methane-thermo", type=Path, metavar="FILE", help="if that mechanism lacks such data")
    add("--folder", type=Path, default=ROOT / "build/measurements", help="where the runs are kept")
    add("--cores", type=int, default=len(os.sched_getaffinity(0)), help="by default all")
    add("--again", action="store_true", help="repeat the chosen runs that are finished")
    add("--list", action="store_true", help="name the runs, and say which are finished")
    add("--report", action="store_true", help="run nothing, and score what is finished")
    add("--publish", action="store_true", help="also replace these runs' rows in the manual")
    options = parser.parse_args()
    names = [run.name for run in all_runs()]
    for start in options.runs:
        if not fnmatch.filter(names, start + "*"):
            parser.error(f"there is no run '{start}'; allowed: {', '.join(names)}")
    for name in (*MECHANISMS, "methane_thermo"):
        path = getattr(options, name)
        if path and not path.is_file():
            parser.error(f"--{name.replace('_', '-')} is '{path}'; allowed: a file")
    if options.methane_thermo and not options.methane:
        parser.error("--methane-thermo needs --methane")
    if options.folder.is_file():
        parser.error(f"--folder is '{options.folder}'; allowed: a folder")
    if options.cores < 1:
        parser.error(f"--cores is {options.cores}; allowed: 1 or more")
    return options


def files_of(run, options):
    given = [getattr(options, name, None) for name in (f"{run.fuel}", f"{run.fuel}_thermo")]
    return [path.resolve() for path in given if path]


def main():
    options = parse()
    folder = options.folder.resolve()
    version = subprocess.check_output(["sprayflamelet", "--version"], text=True).split()[-1]
    waiting = []
    for run in all_runs():
        if not any(fnmatch.fnmatch(run.name, start + "*") for start in options.runs or [""]):
            continue
        files = files_of(run, options)
        if not options.again and is_done(run, folder / run.name, files, version):
            state = "finished"
        elif not files and not MECHANISMS.get(run.fuel, True):
            state = f"needs --{run.fuel} FILE"
        else:
            state = "to run"
            waiting.append(run)
        if options.list or not options.report:
            print(f"{run.name:15} {state:22} {run.title}", flush=True)
    if options.list:
        return 0

    def attempt(run):
        done = perform(run, folder / run.name, files_of(run, options), version)
        print(
            f"{run.name}: {'finished' if done else f'FAILED; see {folder / run.name}.log'}",
            flush=True,
        )
        return done

    folder.mkdir(parents=True, exist_ok=True)
    outcomes = []
    for cores in () if options.report else (1, 2):
        with ThreadPoolExecutor(max(options.cores // cores, 1)) as pool:
            outcomes += pool.map(attempt, [run for run in waiting if run.cores == cores])
    report.write(folder, options.publish)
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on with the runs that are not finished.")
