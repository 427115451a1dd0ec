import ctypes
import os
import re
import sys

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
    listed = re.findall(r"^\| `.*", (ROOT / "docs/reference/settings.md").read_text(), re.M)
    assert sorted(listed) == sorted(settings_rows())


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings}


def test_links_lead_somewhere():
    pages = [*ROOT.glob("docs/**/*.md"), *ROOT.glob("tutorials/*/README.md")]
    for page in [ROOT / "README.md", *pages]:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists() and (not anchor or anchor in anchors(target)), (
                page,
                name,
                anchor,
            )


def test_the_index_lists_each_page():
    for index in (ROOT / "README.md", ROOT / "docs/README.md"):
        for page in ROOT.glob("docs/*/*.md"):
            assert f"({page.relative_to(index.parent)})" in index.read_text()


def test_the_python_page_runs(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/start/python.md").read_text(), re.S)
    environment = os.environ | {"PYTHONPATH": str(ROOT / "python")}
    run(sys.executable, "-c", "".join(blocks), cwd=tmp_path, env=environment)
    assert sorted(os.listdir(tmp_path)) == ["methane.nc", "methane.sft", "s_curve.png"]
    assert blocks[0].count("\n") <= 10


def test_the_c_example_runs(tmp_path):
    example = re.search(r"```c\n(.*?)```", (ROOT / "docs/reference/library.md").read_text(), re.S)[
        1
    ]
    (tmp_path / "example.c").write_text(example)
    folders = [f"-I{ROOT}/src/core", f"-L{os.environ['SPRAYFLAMELET_LIBBIN']}"]
    run("cc", "-Wall", "-Werror", "example.c", *folders, "-lsprayFlameletCore", cwd=tmp_path)
    rich, flame = map(float, re.findall(r"\d+", run(tmp_path / "a.out").stdout))
    assert 500 < rich < flame < 2300
