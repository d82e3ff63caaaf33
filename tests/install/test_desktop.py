"""The files that tell the desktop of Hence."""

import gettext
import shutil
from configparser import ConfigParser
from xml.etree import ElementTree

import pytest
from gui.puzzles import LIBRARY
from paths import ROOT

ID = "org.hence.Hence"


@pytest.fixture
def entry(prefix):
    parser = ConfigParser(interpolation=None)
    parser.read(prefix / f"share/applications/{ID}.desktop")
    return parser["Desktop Entry"]


@pytest.fixture
def metainfo(prefix):
    return prefix / f"share/metainfo/{ID}.metainfo.xml"


def test_the_desktop_file_is_valid(run, prefix, entry):
    assert run("desktop-file-validate", prefix / f"share/applications/{ID}.desktop") == ""
    assert (prefix / "bin" / entry["Exec"].split()[0]).is_file()


def test_the_appstream_data_is_valid_and_up_to_date(run, metainfo):
    run("appstreamcli", "validate", "--no-net", metainfo)
    component = ElementTree.parse(metainfo)
    assert run("hence", "--version").split() == ["hence", component.find("releases/release").get("version")]
    site = component.findtext("url[@type='homepage']")
    images = [ROOT / image.text.removeprefix(f"{site}/") for image in component.iter("image")]
    assert images and [image for image in images if not image.is_file()] == []


@pytest.mark.parametrize("language", (ROOT / "po/LINGUAS").read_text().split())
def test_the_texts_are_translated(prefix, entry, metainfo, language):
    translate = gettext.translation("hence", prefix / "share/locale", [language]).gettext
    comment, roster = translate(entry["Comment"]), translate("Hence roster")
    assert entry[f"Comment[{language}]"] == comment != entry["Comment"]
    assert f'<summary xml:lang="{language}">{comment}<' in metainfo.read_text()
    assert f'xml:lang="{language}">{roster}<' in (prefix / f"share/mime/packages/{ID}.xml").read_text()


@pytest.mark.parametrize(
    ("name", "side"), [("scalable/apps/{}.svg", 128), ("symbolic/apps/{}-symbolic.svg", 16)]
)
def test_the_icons_draw(run, prefix, entry, name, side):
    run("rsvg-convert", "--output", "icon.png", prefix / "share/icons/hicolor" / name.format(entry["Icon"]))
    width, height, cover = run("identify", "-format", "%w %h %[fx:mean.a]", "icon.png").split()
    assert (int(width), int(height)) == (side, side)
    assert 0.2 < float(cover) < 0.9


def test_the_schema_is_valid(run, prefix, tmp_path):
    shutil.copy(prefix / f"share/glib-2.0/schemas/{ID}.gschema.xml", tmp_path)
    run("glib-compile-schemas", "--strict", ".")
    assert run("gsettings", "--schemadir", ".", "get", ID, "width", GSETTINGS_BACKEND="memory") == "1100\n"


def test_files_get_types_that_open_hence(run, prefix, entry, tmp_path):
    data = {"XDG_DATA_HOME": tmp_path / "share", "GIO_USE_VFS": "local"}
    (tmp_path / "share/mime/packages").mkdir(parents=True)
    shutil.copy(prefix / f"share/mime/packages/{ID}.xml", tmp_path / "share/mime/packages")
    run("update-mime-database", tmp_path / "share/mime", **data)

    def type_of(name):
        return run("gio", "info", "--attributes=standard::content-type", name, **data).split()[-1]

    run("hence-cli", "lesson", LIBRARY / "nonograms/heart.non", "--output", "a.lesson")
    shutil.copy(LIBRARY / "rosters/ward.roster", tmp_path / "a.roster")
    shutil.copy(LIBRARY / "battleships/harbour.dzn", tmp_path / "a.dzn")
    shutil.copy(LIBRARY / "own-rules/sudoku.puzzle", tmp_path / "a.puzzle")
    shutil.copy(ROOT / "tests/puzzles/pattern/version-1.workbench", tmp_path / "a.workbench")
    (tmp_path / "blank").write_text("25x25:" + "/".join(["0"] * 50))
    for extension in (
        "non",
        "nonpack",
        "pbn",
        "g",
        "gno",
        "nin",
        "cwd",
        "pattern",
        "taai",
        "tournament",
        "mk",
    ):
        run("hence-cli", "convert", "blank", f"a.{extension}")
    assert type_of("a.mk") == "text/x-makefile"
    (tmp_path / "a.mk").unlink()
    types = {path.suffix: type_of(path) for path in tmp_path.glob("a.*")}
    assert set(types.values()) == set(entry["MimeType"].split(";")[:-1])
    assert set(types.values()) == set((tmp_path / "share/mime/types").read_text().split())
    for extension in (".roster", ".lesson", ".pbn"):
        (tmp_path / f"a{extension}").rename(tmp_path / "nameless")
        assert type_of("nameless") == types[extension]
