import ctypes
import os
import re

from support import ROOT, run
from support.core import lib


def settings_rows():
    text = ctypes.create_string_buffer(256)

    def part(index, field):
        found = lib.sf_setting_describe(ctypes.c_size_t(index), field, text, ctypes.c_size_t(256))
        return text.value.decode() if found else None

    index = 0
    while name := part(index, 0):
        yield f"| `{name}` | {part(index, 4)} | {part(index, 3)} | {part(index, 2)} |"
        index += 1


def test_the_reference_lists_each_setting_as_declared():
    listed = re.findall(r"^\| `.*", (ROOT / "docs/settings.md").read_text(), re.M)
    assert sorted(listed) == sorted(settings_rows())


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("tutorials/*/README.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_c_example_runs(tmp_path):
    example = re.search(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1]
    (tmp_path / "example.c").write_text(example)
    folders = [f"-I{ROOT}/src/core", f"-L{os.environ['SPRAYFLAMELET_LIBBIN']}"]
    run("cc", "-Wall", "-Werror", "example.c", *folders, "-lsprayFlameletCore", cwd=tmp_path)
    rich, flame = map(float, re.findall(r"\d+", run(tmp_path / "a.out").stdout))
    assert 500 < rich < flame < 2300
