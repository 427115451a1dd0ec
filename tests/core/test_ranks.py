"""Ranks that obtain a table together, played by threads."""

import ctypes as c
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from support import ROOT
from support.core import Failure, lib, with_settings

MERGE = c.CFUNCTYPE(None, c.c_void_p, c.POINTER(c.c_uint64), c.c_size_t)
NAMED, CACHED, NEW = range(3)
ALL = 2**64 - 2**16  # words above this are complements of ranks
SMALL = {"fuel": "ethanol", "refinement": 0.25}


class Team(c.Structure):
    _fields_ = [("rank", c.c_int), ("ranks", c.c_int), ("merge", MERGE), ("context", c.c_void_p)]


def shared_pages():
    """The inode of each mapping of a shared table in this process."""
    maps = Path("/proc/self/maps").read_text().splitlines()
    return [int(line.split()[4]) for line in maps if "s 0" in line and "sprayFlamelet" in line]


def obtain(settings, path, source, machines=1):
    """Each rank has its own settings. Returns its error, or else the bytes of its table."""
    barrier, offered = threading.Barrier(len(settings), timeout=60), [None] * len(settings)

    def play(rank):
        def merge(_, words, count):
            own = np.ctypeslib.as_array(words, (count,))
            # Each rank names its machine in a word of its own. Other names are other machines.
            if count == len(settings) and np.count_nonzero(own) == 1 and 1 << 32 < own[rank] < ALL:
                own[rank] ^= np.uint64(2 * (rank % machines))
            offered[rank] = own.copy()
            barrier.wait()
            own[:] = np.bitwise_or.reduce(offered)
            barrier.wait()

        team = c.byref(Team(rank, len(settings), MERGE(merge), None))
        try:
            table = with_settings(
                settings[rank], lib.sf_table_obtain, bytes(path), source, 1, team, None, None
            )
        except Failure as failure:
            return str(failure)
        barrier.wait()
        shared = shared_pages()
        assert len(settings) == 1 or (len(shared), len(set(shared))) == (len(settings), machines)
        barrier.wait()
        copy = path.with_name(f"rank{rank}")
        assert lib.sf_table_write(table, bytes(copy), None) == 0
        lib.sf_table_destroy(table)
        return copy.read_bytes()

    with ThreadPoolExecutor(len(settings)) as pool:
        return list(pool.map(play, range(len(settings))))


def test_any_number_of_ranks_gets_the_same_table(tmp_path):
    (alone,) = obtain([SMALL], tmp_path / "one", NEW)
    assert alone == (tmp_path / "one").read_bytes()
    for ranks, source, machines in [(2, NEW, 1), (5, CACHED, 2), (3, NEW, 3)]:
        path = tmp_path / f"of{ranks}"
        assert obtain([SMALL] * ranks, path, source, machines) == [alone] * ranks
        assert path.read_bytes() == alone
    assert obtain([{}] * 3, tmp_path / "one", NAMED) == [alone] * 3


@pytest.mark.parametrize("progress", ["none", "transported"])
def test_so_do_they_with_layers(progress, tmp_path):
    settings = {"mechanism": ROOT / "mechanisms/ethanol.inp", "fuel": "ethanol", "loading": 0}
    settings |= {"fuelStream": "fuel:1", "TFuel": 400, "points": 50, "refinement": 0.25}
    settings |= {"progress": progress, "heatLoss": "on", "pressureRange": "1e5,1.5e5"}
    (alone,) = obtain([settings], tmp_path / "one", NEW)
    assert isinstance(alone, bytes)
    assert obtain([settings] * 3, tmp_path / "three", NEW, 2) == [alone] * 3


@pytest.mark.parametrize("source", [NAMED, NEW])
def test_processes_share_pages_and_leave_none_when_killed(source, tmp_path):
    """Both kill themselves in the midst of the set-up, once both hold the pages."""
    obtain([SMALL], tmp_path / "t", NEW)
    fork = multiprocessing.get_context("fork")
    barrier, inodes = fork.Barrier(2, timeout=60), fork.RawArray(c.c_uint64, 2)
    offered = np.frombuffer(fork.RawArray(c.c_uint64, 2 << 15), np.uint64).reshape(2, -1)

    def play(rank):
        def merge(_, words, count):
            own = np.ctypeslib.as_array(words, (count,))
            offered[rank, :count], inodes[rank] = own, sum(shared_pages())
            barrier.wait()
            own[:], both = np.bitwise_or.reduce(offered[:, :count]), all(inodes)
            barrier.wait()
            if both:
                os.kill(os.getpid(), signal.SIGKILL)

        team = c.byref(Team(rank, 2, MERGE(merge), None))
        with_settings(
            SMALL, lib.sf_table_obtain, bytes(tmp_path / "t"), source, 1, team, None, None
        )

    before = set(Path("/dev/shm").glob("*sprayFlamelet*"))
    ranks = [fork.Process(target=play, args=(rank,)) for rank in range(2)]
    for rank in ranks:
        rank.start()
    for rank in ranks:
        rank.join()
    assert [rank.exitcode for rank in ranks] == [-signal.SIGKILL] * 2
    assert set(Path("/dev/shm").glob("*sprayFlamelet*")) <= before
    assert inodes[0] == inodes[1]


@pytest.mark.parametrize("source", [NAMED, CACHED, NEW])
def test_an_error_on_one_rank_reaches_all(source, tmp_path):
    obtain([SMALL], tmp_path / "t", NEW)
    errors = obtain(
        [SMALL, SMALL, SMALL | {"fuel": "no such file"}, SMALL | {"fuel": "nor this"}],
        tmp_path / "t",
        source,
    )
    assert len(set(errors)) == 1 and "fuel is 'no such file'" in errors[0]


def test_a_cache_goes_by_meaning_and_by_content(tmp_path):
    sizes, path = tmp_path / "sizes.csv", tmp_path / "t"
    sizes.write_text("d [um],mass\n15,1\n")
    settings = SMALL | {"histogram": sizes, "variance": "transported"}

    def is_rebuilt(**changes):
        before = path.stat().st_ino if path.exists() else 0
        obtain([settings | changes], path, CACHED)
        return path.stat().st_ino != before

    assert is_rebuilt()
    assert not is_rebuilt(
        fuel="C2H5OH", TFuel="3e2", Cv=0.1, variance="algebraic", oxidiser="N2:0.767,O2:0.233"
    )
    sizes.write_text("d [um],mass\n16,1\n")
    assert "histogram" in obtain([settings], path, NAMED)[0]
    assert is_rebuilt()
    assert is_rebuilt(TFuel=300.001)
