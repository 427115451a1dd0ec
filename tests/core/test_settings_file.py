"""Settings files, as users write and save them."""

import ctypes as c
import os
import threading

import pytest

from support.core import Failure, call, lib

lib.sf_settings_get.restype = c.c_char_p

EXPECTED = {"fuel": "C2H5OH", "strain": "250", "LeF": "1.5", "oxidiser": "O2:0.233,N2:0.767"}
BLOCK = """\
sprayFlamelet: these settings are in use. To change one, paste them into constant/combustionProperties.

sprayFlameletCoeffs
{
    fuel            C2H5OH; // inferred
    strain          250; LeF 1.5;
    oxidiser        { O2 0.233; N2 0.767; } // inferred
    carrierPatches  (jet "pilot(1|2)"); // inferred
    table           "my table.sft"; fields (T OH);
}
"""  # noqa: E501


def lines(form):
    return "".join(form.format(*pair) + "\n" for pair in EXPECTED.items())


PLAIN = lines("{} {}")


def held(settings):
    name, index, found = c.create_string_buffer(64), 0, {}
    while lib.sf_setting_describe(c.c_size_t(index), 0, name, c.c_size_t(64)) & 0xFF:
        if value := lib.sf_settings_get(settings, name):
            found[name.value.decode()] = value.decode()
        index += 1
    return found


@pytest.fixture
def settings():
    made = c.c_void_p()
    call(lib.sf_settings_create, c.byref(made))
    yield made
    lib.sf_settings_destroy(made)


@pytest.fixture
def read(settings, tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "my settings"
        path.write_bytes(text.encode(encoding))
        call(lib.sf_settings_read, settings, bytes(path))
        return held(settings)

    return read


@pytest.mark.parametrize(
    "text",
    [
        *map(lines, ["{} {}", "{} = {} # note", "{}: {} // note", "{};{};;", "{},{},,", "{}\t{}"]),
        *map(lines, ['"{}","{}"', "  {}='{}'\n", "{} {};\r", "{}\u00a0\u201c{}\u201d"]),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("LeF", "lef").replace("strain", "STRAIN").strip(),
        PLAIN.replace("O2:0.233,N2:0.767", "\n{\n  O2 0.233; /* air */\n  N2 0.767;\n}"),
        PLAIN.replace("O2:0.233,N2:0.767", '"{O2 0.233; N2 0.767}"'),
        "setting,value,note\n" + lines("{},{},1/s or not"),
        *map(lines, ["{};;{}", "{},,{}", "{}\t\t{}", ";{};{}", "{1};{0}"]),
        "value,setting\n" + lines("{1},{0}"),
        "Burner 2\nnote;;Value;Setting\n;;[SI];[-]\n" + lines("a b;;{1};{0}"),
        "setting,unit,value\n" + lines('{},,"{}"').replace("strain,", "strain,s^-1"),
        ";".join(EXPECTED) + "\n" + ";".join(EXPECTED.values()),
        *(lines(form).replace(".", ",") for form in ["{} {}", "{};{}", '{},"{}"', "{} = {}"]),
        PLAIN.replace("O2:0.233,N2:0.767", "{ O2 0,233; N2 0,767; }"),
        "setting;value;unit;note\n" + lines('{};"{}";;p'),
        "setting\tvalue\tnote\n" + lines("{}\t{}\tsee above"),
        BLOCK,
    ],
)
def test_each_layout_gives_the_same(text, read):
    assert read(text) == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_each_encoding_gives_the_same(encoding, read):
    assert read(PLAIN + "histogram größe-𝜇.csv", encoding) == EXPECTED | {
        "histogram": "größe-𝜇.csv"
    }


@pytest.mark.parametrize(
    "title",
    [
        "Setting;Value",
        "sep=;",
        "[settings]",
        "Ethanol flame",
        "Spray flamelets for the burner,,\nname,value",
        "Nozzle 3, second try",
    ],
)
def test_a_title_is_passed_over(title, read):
    assert read(f"{title}\n{PLAIN}") == EXPECTED


@pytest.mark.parametrize(
    "line",
    [
        "modle twoWay",
        "Modle two",
        "pressure 2e5",
        "pressure,2e5,Pa,of the chamber",
        "Gas temperature: 400 K",
        "Liquid ethanol",
        "Liquid name: ethanol",
        "ethanol",
        "Shape = round",
        "Air O2:0.2, N2:0.8",
        "Sizes my sizes.csv",
        "p2e5",
    ],
)
def test_a_mistyped_setting_is_no_title(line, read):
    with pytest.raises(Failure, match="line 1: unknown setting .* start it with #"):
        read(f"{line}\n{PLAIN}")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("\r\nstrain -1", "my settings', line 2: strain is '-1'; allowed: a number from 0.1"),
        ("p 2e5\nSome more words here", "line 2: unknown setting 'Some'"),
        ("p 2e5\nstrian 5", "Did you mean strain"),
        ("p 2e5\n\nP 3e5", "line 3: p is '3e5', but line 1 gave it as '2e5'"),
        ("strain,1,500", "strain is '1,500'.* ambiguous"),
        ("name,value,note\nstrain,1,500", "strain is '1,500'.* ambiguous"),
        ("name,value\nKind of flow,round\np,2e5", "line 2: unknown setting 'Kind of flow'"),
        ("strain,10,5", "strain is '10,5'.* ambiguous"),
        ("strain;1.500", "strain is '1.500'.* ambiguous"),
        ("Pe 1.125\nSt 0,05", "Pe is '1.125'.* ambiguous"),
        ("strain 1,500\nSt 0.05", "strain is '1,500'.* ambiguous"),
        ("strain 100 200", "strain is '100 200'"),
        ("name;value;unit\ngap;5;mm", "line 2: gap has the unit 'mm'; allowed: m"),
        ("name;value;unit\nTFuel;300;°C", "TFuel has the unit '°C'; allowed: K"),
        ("name;value;unit\nloading;5;%", "loading has the unit '%'; allowed: none"),
        ("name;value\ngap;5;mm", "line 2 has 'mm' in a column without a heading"),
        ("name;value;note\nstrain;;100", "line 2: strain is ''"),
        ("gap,strain\nmm,1/s\n5,100", "gap has the unit 'mm'"),
        ("LeF,strain\n1,5,100", "decimal comma"),
        ("strain\n100", "line 1: strain is ''"),
        ('histogram "a.csv\np 2e5', "line 1: histogram .* closed"),
        ("carrierPatches (a b\np 2e5", "line 1: carrierPatches .* closed"),
        ("histogram " + "a" * 5000, "up to 4095 characters"),
        ("sprayFlameletCoeffs {\np 2e5;", "line 1: .* closing }"),
        ("p 2e5\n/* strain 5", r"line 2 has '/\* strain 5'"),
        ('#include "more"\np 2e5', "line 1 has '#include"),
        ("# nothing\n", "holds no settings"),
        ("PK\3\4\0\0", "not a text file"),
    ],
)
def test_a_refusal_is_explained_and_changes_nothing(text, expected, read, settings):
    read(PLAIN)
    with pytest.raises(Failure, match=expected):
        read(text)
    assert held(settings) == EXPECTED


def test_a_file_overrides_only_what_it_holds(read):
    read(PLAIN)
    assert read("strain 5\nLe {CO2 1.39}") == EXPECTED | {
        "strain": "5",
        "Le": "CO2:1.39",
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p;101 325", {"p": "101325"}),
        ("p 1,000,000\nstrain 1.500", {"p": "1000000", "strain": "1.500"}),
        ("p;101.325,0\nLeF;1.125", {"p": "101325.0", "LeF": "1.125"}),
        ("strain;1,500\ndiameter;2,00E-05", {"strain": "1.500", "diameter": "2.00E-05"}),
    ],
)
def test_a_number_may_have_marks(text, expected, read):
    assert read(text) == expected


def test_words_in_parentheses_become_a_list(read):
    assert read("formula ( OH\n  CO )") == {"formula": "OH,CO"}


def test_a_path_is_sought_beside_the_file(read, tmp_path):
    for name in ("ethanol", "run#2 sizes.csv", "my;fuel"):
        (tmp_path / name).touch()
    assert read("fuel ethanol\nhistogram run#2 sizes.csv # measured") == {
        "fuel": "ethanol",
        "histogram": str(tmp_path / "run#2 sizes.csv"),
    }
    assert read('fuel "my;fuel"\nhistogram elsewhere.csv') == {
        "fuel": str(tmp_path / "my;fuel"),
        "histogram": "elsewhere.csv",
    }


def test_a_long_pipe_is_read_whole(settings, tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    text = PLAIN.replace("\n", "\n" * 50000)
    threading.Thread(target=path.write_text, args=(text,), daemon=True).start()
    call(lib.sf_settings_read, settings, bytes(path))
    assert held(settings) == EXPECTED


def test_an_unreadable_or_endless_file_is_refused(settings, tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(Failure, match="^cannot read"):
            call(lib.sf_settings_read, settings, bytes(path))
    with pytest.raises(Failure, match="larger than the allowed 4 MiB"):
        call(lib.sf_settings_read, settings, b"/dev/zero")
