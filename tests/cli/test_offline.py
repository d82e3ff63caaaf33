"""Reading a file never touches the network, nor any other file that it names."""

import subprocess
import zipfile

import pytest
from listener import Listener

PUZZLE = """<puzzleset xmlns:xi="http://www.w3.org/2001/XInclude"><puzzle><title>Dot{}</title>
<solution><image>|X|</image></solution></puzzle></puzzleset>"""
# What stands before the root element, and what stands in the text.
REFERENCES = {
    "dtd": ('<!DOCTYPE puzzleset SYSTEM "{}">', ""),
    "entity": ('<!DOCTYPE puzzleset [<!ENTITY e SYSTEM "{}">]>', "&e;"),
    "parameter entity": ('<!DOCTYPE puzzleset [<!ENTITY % e SYSTEM "{}"> %e;]>', ""),
    "xinclude": ("", '<xi:include href="{}" parse="text"/>'),
}


@pytest.fixture
def listener(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with Listener() as listening:
        yield listening
        assert listening.count_calls() == 0


def test_a_reader_that_fetches_would_be_noticed(monkeypatch, tmp_path):
    monkeypatch.setenv("no_proxy", "*")
    with Listener() as listening:
        head = REFERENCES["dtd"][0].format(f"http://{listening.address}/a")
        (tmp_path / "a.xml").write_text(head + PUZZLE.format(""))
        subprocess.run(["xmllint", "--loaddtd", tmp_path / "a.xml"], capture_output=True)
        assert listening.count_calls() > 0


@pytest.mark.parametrize("reference", REFERENCES)
def test_xml(cli, listener, tmp_path, reference):
    (tmp_path / "other").write_text("Private")
    for place in (f"http://{listener.address}/a", f"ftp://{listener.address}/a", tmp_path / "other"):
        head, inner = (part.format(place) for part in REFERENCES[reference])
        (tmp_path / "a.xml").write_text(head + PUZZLE.format(inner))
        assert 'title "Dot"\n' in cli("convert", tmp_path / "a.xml", "-").stdout


@pytest.mark.parametrize("reference", REFERENCES)
def test_workbook(cli, listener, tmp_path, reference):
    place = f"http://{listener.address}/a"
    head, inner = (part.format(place) for part in REFERENCES[reference])
    rows = [["ID", "2027-03-01", "2027-03-02"], ["Ada" + inner, "E", "E"]]
    cells = "".join(
        "<row>" + "".join(f"<c t='str'><v>{cell}</v></c>" for cell in row) + "</row>" for row in rows
    )
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as book:
        book.writestr(
            "xl/_rels/workbook.xml.rels",
            "<R><Relationship Id='a' Target='s.xml'/>"
            f"<Relationship Id='b' Target='{place}' TargetMode='External'/></R>",
        )
        book.writestr("xl/workbook.xml", "<w><sheet id='a'/><sheet id='b'/></w>")
        book.writestr(
            "xl/s.xml",
            f"{head}<s xmlns:xi='http://www.w3.org/2001/XInclude'><sheetData>{cells}</sheetData></s>",
        )
    done = cli("convert", tmp_path / "a.xlsx", "-", status=2 if head else 0)
    assert "The file is damaged" in done.stderr if head else '"id":"Ada"' in done.stdout


@pytest.mark.parametrize("name", ["a.svg", "a.png"])
def test_svg_is_no_picture_to_trace(cli, listener, tmp_path, name):
    (tmp_path / name).write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">'
        f'<image href="http://{listener.address}/a.png" width="9" height="9"/></svg>'
    )
    done = cli("generate", "--size=5x5", "--from-image", tmp_path / name, "-o", tmp_path / "a.non", status=2)
    assert "not a PNG or JPEG" in done.stderr


@pytest.mark.parametrize("scheme", ["http", "ftp", "sftp", "dav"])
def test_an_address_is_only_a_file_name(cli, listener, scheme):
    assert "No such file" in cli("solve", f"{scheme}://{listener.address}/a.non", status=2).stderr
