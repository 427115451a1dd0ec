"""The C tests, under the sanitizers and with floating-point traps on."""

import os

import pytest

from support import ROOT, run


@pytest.mark.parametrize("name", sorted(path.stem for path in ROOT.glob("tests/unit/test_*.c")))
def test_unit(name, long, tmp_path):
    environment = os.environ | ({"SPRAYFLAMELET_LONG": "1"} if long else {})
    done = run(ROOT / "build/checked/tests" / name, cwd=tmp_path, env=environment, timeout=3600)
    print(done.stdout)
    assert "[  PASSED  ]" in done.stderr


def test_core_neither_prints_nor_exits_nor_keeps_state():
    for obj in ROOT.glob("build/core/src/core/CMakeFiles/coreObjects.dir/**/*.o"):
        for line in run("objdump", "-t", obj).stdout.splitlines():
            assert not (" O .bss" in line or " O .data\t" in line), f"{obj.name}: {line}"
        used = set(run("nm", "-u", obj).stdout.split())
        assert not used & {"printf", "puts", "stdout", "stderr", "exit", "abort"}, obj.name
