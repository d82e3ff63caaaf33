"""build-aux/translations.py finds every string, and every kind of fault in a catalogue."""

import polib
import pytest
from locales import translations

HEADER = {"Content-Type": "text/plain; charset=UTF-8", "Plural-Forms": "nplurals=2; plural=(n != 1);"}


def test_strings_come_from_every_kind_of_file(tmp_path, monkeypatch):
    files = {
        "ui/new/a.c": 'f(_("Code"), npgettext("context", "One", "Many", n));',
        "app/a.def": 'ROW(N_("Table"))',
        "ui/a.ui": '<interface><requires lib="gtk" version="4.0"/>'
        '<object><property name="label" translatable="yes">Template</property></object></interface>',
        "data/a.desktop.in": "[Desktop Entry]\nComment=Desktop\n",
        "data/a.metainfo.xml.in": "<component><summary>Store</summary></component>",
        "data/a.gschema.xml": "<schemalist><schema><key><summary>Size</summary></key></schema></schemalist>",
        "puzzles/library/a.non": 'title "Picture"\n',
        "puzzles/library/a.roster": '{"id":"ann","name":"Ann","groups":["Nurses"]}',
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(translations, "ROOT", tmp_path)
    found = {entry.msgid for entry in translations.extract()}
    assert found == {"Code", "One", "Table", "Template", "Desktop", "Store", "Size", "Picture", "Nurses"}


def test_the_english_passes_as_its_own_translation():
    template = translations.extract()
    assert len(template) > 2000
    for entry in template:
        english = [entry.msgid, entry.msgid_plural] if entry.msgid_plural else [entry.msgid]
        assert list(translations.faults(entry, english)) == [], entry.msgid


@pytest.mark.parametrize(
    ("english", "texts", "fault"),
    [
        ("%s has %u", ["%2$u hat %1$s"], None),
        ("%s has %u", ["%u hat %s"], "the placeholders must be %1$s %2$u"),
        ("%s has %u", ["%2$u hat %s"], "either number"),
        ("%s has %u", ["%s hat %u %"], "a stray %"),
        ("%u day", ["ein Tag", "%u Tage"], None),
        ("%u day", ["%u Tag", "Tage"], "the placeholders must be"),
        ("%u in %s", ["eins in %2$s", "%u in %s"], "the placeholders must be"),
        ("%u in %s", ["%u", "%u in %s"], "the placeholders must be"),
        ("{who} rests", ["{wer} ruht"], "the names in braces"),
        ("<b>Why</b>", ["<b>Warum"], "the markup"),
        ("_Open", ["Öffnen"], "the mnemonics"),
        ("_Open", ["_Öffnen"], None),
        ("Give --output", ["Mit --ausgabe"], "the --options"),
        ("Done\n", ["Fertig"], "a line break"),
    ],
)
def test_faults_in_a_translation(english, texts, fault):
    plural = english + "s" if len(texts) > 1 else ""
    entry = polib.POEntry(msgid=english, msgid_plural=plural, flags=["c-format"] if "%" in english else [])
    found = list(translations.faults(entry, texts))
    assert [text[: len(fault or "")] for text in found] == ([fault] if fault else [])


def test_missing_and_stale_strings_are_found_and_updated(tmp_path):
    template, catalogue, path = polib.POFile(), polib.POFile(), tmp_path / "de.po"
    template.metadata = catalogue.metadata = HEADER
    template += [polib.POEntry(msgid=text) for text in ("Kept", "New", "Doubted")]
    catalogue += [polib.POEntry(msgid=text, msgstr="x") for text in ("Kept", "Gone", "Doubted")]
    catalogue[2].flags.append("fuzzy")
    catalogue.save(str(path))
    assert list(translations.problems(template, path)) == [
        "missing: 'New'",
        "fuzzy: 'Doubted'",
        "obsolete: 'Gone'",
    ]
    translations.update(template, path)
    assert [(entry.msgid, entry.msgstr) for entry in polib.pofile(str(path))] == [
        ("Kept", "x"),
        ("New", ""),
        ("Doubted", "x"),
    ]
