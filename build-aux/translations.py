#!/usr/bin/python3
"""Keeps the catalogues in po/ in step with the source. See docs/translating.md."""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import polib

ROOT = Path(__file__).resolve().parent.parent
CODE_FOLDERS = ("puzzles", "ui", "app")
DATA_FILES = ("*.desktop", "*.desktop.in*", "*.xml", "*.xml.in*")
KEYWORDS = ("_", "N_", "C_:1c,2", "NC_:1c,2", "g_dpgettext2:2c,3", "npgettext:1c,2,3")

# What puzzles/library/library.c translates in a bundled file.
EXAMPLE_TEXT = re.compile(
    r'(?:^title "|^%hence title |"(?:title|text|note|name|group|grade|skill|type)": ?"'
    r'|"(?:groups|skills)":\[")([^"\n]+)',
    re.MULTILINE,
)
CONVERSION = re.compile(r"%(?:(\d+)\$)?[-+ #0']*\d*(?:\.\d+)?((?:hh?|ll?|z)?[a-zA-Z%])")
DATE_FIELD = re.compile(r"%[-O]?(.?)")
NAMED = re.compile(r"\{[a-z_]+\}")
MARKUP = re.compile(r"</?(?:a|b|i|u|tt|span|small|big|sub|sup|em|code)\b[^>]*>|&\w+;")
MNEMONIC = re.compile(r"(?<!_)_(?=[^\W_])")
OPTION = re.compile(r"(?<![\w-])--[a-z]+(?:-[a-z]+)*")

Entry = Any  # polib has no type annotations
Catalogue = Any


def languages() -> list[str]:
    return (ROOT / "po/LINGUAS").read_text().split()


def run(*command: str | Path) -> None:
    """Runs one of gettext's programs. Its warnings are faults in the source, and so are errors here."""
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode != 0 or done.stderr:
        sys.exit(done.stderr)


def find(folders: tuple[str, ...], patterns: tuple[str, ...]) -> list[str]:
    found = [{path for pattern in patterns for path in (ROOT / top).rglob(pattern)} for top in folders]
    return [str(path.relative_to(ROOT)) for paths in found for path in sorted(paths)]


def add_examples(template: Catalogue) -> None:
    for name in find(("puzzles/library",), ("*.non", "*.dzn", "*.puzzle", "*.roster")):
        source = (ROOT / name).read_text()
        for match in EXAMPLE_TEXT.finditer(source):
            text = match[1]
            is_person = f'"id":"{text.lower()}","name":"{text}"' in source
            if not is_person and not template.find(text, msgctxt="example"):
                field = re.findall(r"[a-z]{4,}", match[0].removesuffix(text))[-1]
                comment = f"The {field} field in the example {Path(name).name}"
                template.append(
                    polib.POEntry(msgctxt="example", msgid=text, comment=comment, occurrences=[(name, "")])
                )


def extract() -> Catalogue:
    """Every string to translate. The folders are searched, so there is no list of files to keep."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "hence.pot")
        common = ("xgettext", "--from-code=UTF-8", "--add-comments=Translators", "--add-location=file")
        code = find(CODE_FOLDERS, ("*.c", "*.h", "*.def"))
        run(*common, "-o", output, "--language=C", *(f"--keyword={word}" for word in KEYWORDS), *code)
        data = [name for name in find(("data",), DATA_FILES) if "gresource" not in name]
        run(*common, "-o", output, "--join-existing", *find(CODE_FOLDERS, ("*.ui",)), *data)
        template = polib.pofile(str(output))
    add_examples(template)
    template.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    return template


def key(entry: Entry) -> tuple[str | None, str, str]:
    return entry.msgctxt, entry.msgid, entry.msgid_plural


def forms(entry: Entry) -> list[str]:
    return [text for _, text in sorted(entry.msgstr_plural.items())] if entry.msgid_plural else [entry.msgstr]


def arguments(text: str) -> set[tuple[int, str]] | None:
    """The number and type of each argument of a printf format; None if only some are numbered."""
    found = [match for match in CONVERSION.finditer(text) if match[2] != "%"]
    if len({match[1] is None for match in found}) > 1:
        return None
    return {(int(match[1] or place), match[2]) for place, match in enumerate(found, 1)}


def format_faults(source: Entry, text: str, is_singular: bool) -> Iterator[str]:
    wanted, given = arguments(source.msgid_plural or source.msgid) or set(), arguments(text)
    # printf cannot pass over an argument, so a singular can leave out its count only if that is the last.
    last_count = {(len(wanted), "u"), (len(wanted), "d")}
    if "%" in CONVERSION.sub("", text):
        yield "a stray % (write %% for a per cent sign)"
    elif given is None:
        yield "either number every placeholder or none"
    elif given != wanted and not (is_singular and given == wanted - last_count):
        yield "the placeholders must be " + (" ".join(f"%{n}${kind}" for n, kind in sorted(wanted)) or "none")


def faults(source: Entry, texts: list[str]) -> Iterator[str]:
    """What is wrong with these forms as a translation of an entry of the template."""
    english = source.msgid_plural or source.msgid
    for number, text in enumerate(texts):
        if not text.strip():
            yield "a form is empty"
            continue
        if "c-format" in source.flags:
            yield from format_faults(source, text, bool(source.msgid_plural) and number == 0)
        elif "no-c-format" in source.flags and not set(DATE_FIELD.findall(text)) <= set("aAbBdemY"):
            yield "a date format has an unknown field"
        if set(NAMED.findall(text)) - set(NAMED.findall(english)) or (
            set(NAMED.findall(source.msgid)) - set(NAMED.findall(text))
        ):
            yield "the names in braces differ"
        if Counter(MARKUP.findall(text)) != Counter(MARKUP.findall(english)):
            yield "the markup differs"
        if len(MNEMONIC.findall(text)) != len(MNEMONIC.findall(english)):
            yield "the mnemonics (_) differ in number"
        if set(OPTION.findall(text)) != set(OPTION.findall(english)):
            yield "the --options differ"
        if any(test(text, "\n") != test(english, "\n") for test in (str.startswith, str.endswith)):
            yield "a line break at one end differs"
        if source.msgctxt == "example" and re.search(r'["\\\n]', text):
            yield "an example's text cannot hold a straight quotation mark, a backslash or a line break"


def problems(template: Catalogue, path: Path) -> Iterator[str]:
    catalogue = polib.pofile(str(path))
    n_forms = int(re.findall(r"nplurals=(\d+)", catalogue.metadata["Plural-Forms"])[0])
    entries = {key(entry): entry for entry in catalogue if not entry.obsolete}
    for source in template:
        entry = entries.pop(key(source), None)
        if entry is None or not any(forms(entry)):
            yield f"missing: {source.msgid!r}"
        elif entry.fuzzy:
            yield f"fuzzy: {source.msgid!r}"
        elif source.msgid_plural and len(forms(entry)) != n_forms:
            yield f"needs {n_forms} forms: {source.msgid!r}"
        else:
            yield from (f"{fault}: {source.msgid!r}" for fault in faults(source, forms(entry)))
    for entry in [*entries.values(), *catalogue.obsolete_entries()]:
        yield f"obsolete: {entry.msgid!r}"


def update(template: Catalogue, path: Path, *options: str) -> None:
    with tempfile.NamedTemporaryFile(suffix=".pot") as file:
        template.save(file.name)
        run("msgmerge", "--quiet", "--no-wrap", "--previous", *options, "-o", path, path, file.name)
    run("msgattrib", "--no-obsolete", "--no-wrap", "--force-po", "-o", path, path)


def write_pseudo(template: Catalogue, path: Path) -> None:
    """A compiled catalogue that puts ⟦brackets⟧ round every text, to show up what has none."""

    def mark(text: str) -> str:
        return re.sub(r"\A(.*?)(\n*)\Z", r"⟦\1⟧\2", text, count=1, flags=re.DOTALL)

    for entry in template:
        entry.msgstr = "" if entry.msgid_plural else mark(entry.msgid)
        if entry.msgid_plural:
            entry.msgstr_plural = {0: mark(entry.msgid), 1: mark(entry.msgid_plural)}
    template.save_as_mofile(str(path))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in (
        ("update", "add new strings to the catalogues, and drop those that are gone"),
        ("check", "list what is missing, fuzzy, obsolete or malformed"),
    ):
        commands.add_parser(name, help=purpose).add_argument("languages", nargs="*", default=languages())
    commands.add_parser("template", help="write a .pot file").add_argument("file", type=Path)
    commands.add_parser("pseudo", help="write a .mo file that marks each text").add_argument(
        "file", type=Path
    )
    given = parser.parse_args()

    template = extract()
    found = []
    if given.command == "template":
        template.save(str(given.file))
    elif given.command == "pseudo":
        write_pseudo(template, given.file)
    else:
        for language in given.languages:
            path = ROOT / "po" / f"{language}.po"
            if not path.is_file():
                parser.error(f"there is no po/{language}.po")
            if given.command == "update":
                update(template, path)
            else:
                found += [f"po/{path.name}: {problem}\n" for problem in problems(template, path)]
    sys.stdout.writelines(found)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
