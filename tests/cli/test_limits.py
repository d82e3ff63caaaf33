"""Past each limit in docs/limits.md the refusal is clear, and comes within caps on memory and CPU time."""

import io
import json
import os
import re
import resource
import signal
import struct
import subprocess
import time
import zipfile
import zlib
from functools import cache

import pytest
from bench import sized
from paths import CLI

MEGABYTE = 1 << 20
MEGABYTES, SECONDS = 700, 5


@cache
def sanitised():
    """A sanitiser reserves terabytes of addresses, and is many times slower."""
    return b"__asan_init" in CLI.read_bytes()


def capped(*arguments, status=2, stdin=None, seconds=SECONDS):
    def set_caps():
        cap = seconds * (20 if sanitised() else 1)
        resource.setrlimit(resource.RLIMIT_CPU, (cap, cap))
        if not sanitised():
            resource.setrlimit(resource.RLIMIT_AS, (MEGABYTES * MEGABYTE,) * 2)

    command = [CLI, *map(str, arguments), "--threads", "1"]
    done = subprocess.run(command, stdin=stdin, capture_output=True, text=True, preexec_fn=set_caps)
    assert done.returncode == status, done.stderr[-2000:]
    return done


def roster(people=2, days=7, shifts=3, **fields):
    return json.dumps(json.loads(sized.roster(people, days, shifts)) | {"rules": []} | fields)


def roster_with(*rules, people=2, days=7):
    return roster(people, days, rules=list(rules))


def pattern_rule(pattern, kind="whole-pattern"):
    return {"kind": kind, "pattern": pattern, **({"span": "period"} if kind == "whole-pattern" else {})}


def workbook(rows, strings="", doctype=""):
    parts = {
        "xl/_rels/workbook.xml.rels": '<r><Relationship Id="a" Target="sheet.xml"/></r>',
        "xl/workbook.xml": '<workbook><sheets><sheet id="a"/></sheets></workbook>',
        "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        "xl/sheet.xml": f"{doctype}<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return packed.getvalue()


def png(side):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(999))) + chunk(b"IEND", b"")


def jpeg(side):
    frame = b"\xff\xc0" + struct.pack(">HBHHB", 11, 8, side, side, 1) + b"\x01\x11\x00"
    return b"\xff\xd8" + frame + b"\xff\xda\x00\x08\x01\x01\x00\x00\x3f\x00" + bytes(999)


def battleships(side, longest):
    ships, sums = [0] * (longest - 1) + [1], [0] * side
    return f"height={side}; width={side}; maxship={longest}; ship={ships}; rowsum={sums}; colsum={sums};"


def table(people, days):
    heading = ",".join(["ID", *map(sized.date, range(days))])
    return "\n".join([heading, *(f"p{person}" + ",E" * days for person in range(people))])


ENTITIES = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
CLUES = "".join(f'<clues type="{axis}"><line><count>1</count></line></clues>' for axis in ("rows", "columns"))
OPEN_ROSTER = '{"format": "hence-roster", "version": 1, '
LARGEST_ID = "1000x1000:" + "/" * 1999 + ",a\n"

# A file's name, what makes its contents, and what the refusal says.
REFUSALS = [
    ("wide.non", lambda: "width 1001\nheight 1\nrows\n1\ncolumns\n1\n", "limit of 1000×1000 cells"),
    ("vast.non", lambda: "width 99999999999999999999\nheight 4294967297\nrows\n", "limit of 1000×1000 cells"),
    ("vast.txt", lambda: "2000000000x2000000000:1/1\n", "limit of 1000×1000 cells"),
    ("tall.non", lambda: "rows\n" + "1\n" * 500_000 + "columns\n1\n", "limit of 1000×1000 cells"),
    ("clue.non", lambda: "width 1\nheight 1\nrows\n" + "1," * 500_000 + "1\n", "limit of 1000 cells"),
    (
        "colours.xml",
        lambda: "<puzzle>" + "".join(f'<color name="c{n}">{n:06}</color>' for n in range(53)) + "</puzzle>",
        "limit of 52 colours",
    ),
    ("pack.txt", lambda: "1x1:1/1\n" * 100_001, "limit of 100000 puzzles"),
    ("givens.txt", lambda: LARGEST_ID * 2000, "limit of 16000000 cells"),
    ("deep.xml", lambda: "<puzzle>" + "<a>" * 100_000, "limit of 64 levels"),
    ("nodes.xml", lambda: "<puzzle>" + "<a/>" * 5_000_000 + "</puzzle>", "limit of 4100000 elements"),
    (
        "attributes.xml",
        lambda: "<puzzle " + " ".join(f'a{n}=""' for n in range(200_000)) + "/>",
        "limit of 100 attributes",
    ),
    (
        "entities.xml",
        lambda: f'<!DOCTYPE puzzle [{ENTITIES}]><puzzle type="&e10;"><title>&e10;</title>{CLUES}</puzzle>',
        "entit",
    ),
    ("vast.png", lambda: png(60_000), "limit of 120 megapixels"),
    ("vast.jpg", lambda: jpeg(60_000), "limit of 120 megapixels"),
    ("vast.dzn", lambda: battleships(501, 1), "500"),
    ("long.dzn", lambda: battleships(500, 400), "too many places"),
    ("deep.dzn", lambda: "maxship=1; rowsum=" + "[" * 100_000, "out of place"),
    ("people.roster", lambda: roster(people=1001), "at most 1000 people"),
    ("days.roster", lambda: roster(days=736), "from 1 to 735"),
    ("shifts.roster", lambda: roster(shifts=64), "at most 63 shifts"),
    ("holidays.roster", lambda: roster(holidays=[{"date": "2027-01-01"}] * 5001), "at most 5000 holidays"),
    ("rules.roster", lambda: roster(rules=[{"kind": "whole-weekends"}] * 200_001), "at most 200000 rules"),
    ("weight.roster", lambda: roster_with({"kind": "whole-weekends", "weight": 1e18}), "to 1000000"),
    ("deep.roster", lambda: OPEN_ROSTER + '"note": ' + "[" * 500_000, "limit of 32 levels"),
    ("slashes.roster", lambda: OPEN_ROSTER + '// "note": ' + "[" * 500_000, "not valid JSON"),
    ("slash.roster", lambda: OPEN_ROSTER + '/ " / "note": ' + "[" * 500_000, "not valid JSON"),
    ("escape.roster", lambda: OPEN_ROSTER + r'"\u0"": ' + "[" * 500_000, "not valid JSON"),
    ("surrogate.roster", lambda: OPEN_ROSTER + r'"\ud800"": ' + "[" * 500_000, "not valid JSON"),
    ("comment.roster", lambda: OPEN_ROSTER + '/* " */ "note": ' + "[" * 500_000, "limit of 32 levels"),
    ("quote.roster", lambda: OPEN_ROSTER + "'\\': " + "[" * 500_000, "limit of 32 levels"),
    ("values.roster", lambda: OPEN_ROSTER + '"note": [' + "[[]]," * 2_000_000, "limit of 5000000 values"),
    (
        "fair.roster",
        lambda: roster_with({"kind": "fair-hours", "within": 8}, people=1000, days=735),
        "rules are too large",
    ),
    (
        "requests.roster",
        lambda: roster_with(*[{"kind": "shift-on", "shifts": "any", "when": {}}] * 30, people=1000, days=735),
        "rules are too large",
    ),
    ("counts.roster", lambda: roster_with(pattern_rule("((-{999}){999}){999}")), "too large|limit"),
    ("groups.roster", lambda: roster_with(pattern_rule("(" * 100_000)), "nested|deep"),
    ("subsets.roster", lambda: roster_with(pattern_rule("-.{40}-", "forbidden-pattern")), "too intricate"),
    (
        "automata.roster",
        lambda: roster_with(*[pattern_rule("(-?){1000}")] * 5000, people=1),
        "limit of 4000000 transitions",
    ),
    ("people.csv", lambda: table(1001, 7), "at most 1000 people"),
    ("days.csv", lambda: table(2, 736), "at most 735 days"),
    ("columns.csv", lambda: table(2, 2048), "more than 2048 columns"),
    ("bomb.xlsx", lambda: workbook(" " * 65 * MEGABYTE), "unpacks to more than 64 MB"),
    (
        "strings.xlsx",
        lambda: workbook('<row><c t="s"><v>0</v></c></row>' * 100_000, f"<si><t>{'x' * MEGABYTE}</t></si>"),
        "unpacks to more than 64 MB",
    ),
    ("row.xlsx", lambda: workbook("<row>" + "<c/>" * 8_000_000 + "</row>"), "limit of 1000000 elements"),
    ("cells.xlsx", lambda: workbook('<row><c r="BZT1"><v>1</v></c></row>' * 2000), "more than 4000000 cells"),
    ("deep.xlsx", lambda: workbook("<row>" * 100_000), "limit of 64 levels"),
    ("entities.xlsx", lambda: workbook("<row>&e10;</row>", doctype=f"<!DOCTYPE w [{ENTITIES}]>"), "damaged"),
]


@pytest.mark.parametrize(("name", "make", "cause"), REFUSALS, ids=[name for name, *_ in REFUSALS])
def test_a_file_past_a_limit(tmp_path, name, make, cause):
    if sanitised() and name in ("pack.txt", "rules.roster", "automata.roster"):
        pytest.skip("too slow under a sanitiser")
    path, contents = tmp_path / name, make()
    path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    is_image = path.suffix in (".png", ".jpg")
    done = capped("convert", path, tmp_path / "out.non") if is_image else capped("solve", path)
    path.unlink()
    assert re.match(rf"{re.escape(str(path))}:\d+: .*({cause})", done.stderr), done.stderr[:500]
    assert len(done.stderr) < 500


def test_a_file_that_is_too_long_or_never_ends(tmp_path):
    with (tmp_path / "long.non").open("wb") as sparse:
        sparse.truncate(64 * MEGABYTE + 1)
    with open("/dev/zero", "rb") as endless:
        for arguments in [
            ("check", tmp_path / "long.non"),
            ("check", "/dev/zero"),
            ("check", "-"),
            ("pattern", "--file", "/dev/zero", "a", "--alphabet", "a"),
        ]:
            assert (
                ":1: The file is larger than the limit of 64 MB." in capped(*arguments, stdin=endless).stderr
            )


@pytest.mark.parametrize(
    ("pattern", "length", "options", "cause"),
    [
        ("((a{999}){999}){999}", 3, [], "100000 states"),
        ("(a?){60000}", 3, [], "too large"),
        ("a{99999999999999999999}", 3, [], "100000 states|count"),
        ("(" * 100_000, 3, [], "200"),
        (".*a.{40}", 60, ["--propagator", "dfa"], "100000 states"),
        ("(.*a.{900})*.*", 5000, [], "1000000 nodes"),
        ("a*", 5001, [], "at most 5000 positions"),
        ("S -> S S | a | b", 5000, ["--grammar"], "grammar is too large"),
        ("S -> S S | a | b", 400, ["--grammar"], "grammar is too large"),
        ("S -> " + "a " * 30_000, 100, ["--grammar"], "grammar is too large"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_pattern_past_a_limit(pattern, length, options, cause):
    if sanitised() and "S S" in pattern:
        pytest.skip("too slow under a sanitiser")
    assert re.search(cause, capped("pattern", pattern, "." * length, "--alphabet", "ab", *options).stderr)


def test_the_promised_nonogram_is_solved_and_saved(tmp_path):
    (tmp_path / "large.non").write_text(sized.nonogram(500, 32))
    capped("convert", tmp_path / "large.non", tmp_path / "large.xml", status=0)
    answer = json.loads(capped("check", "--json", tmp_path / "large.xml", status=0).stdout)
    assert answer["grid"] == sized.picture(500, 32) and len(answer["values"]) == 33


def test_compiling_a_grammar_stops_at_the_time_limit_and_at_ctrl_c():
    command = [CLI, "pattern", "--grammar", "--json", "--alphabet", "ab", "S -> S S | a | b", "." * 200]
    done = subprocess.run([*command, "--time-limit", "0.001"], capture_output=True, text=True)
    assert (done.returncode, json.loads(done.stdout)) == (3, {"stopped": True})
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        while child.poll() is None and len(os.listdir(f"/proc/{child.pid}/task")) < 2:
            time.sleep(0.005)
        child.send_signal(signal.SIGINT)
        assert (json.loads(child.communicate()[0]), child.returncode) == ({"stopped": True}, 3)


def test_a_dfa_that_is_too_large_is_named(cli, tmp_path):
    rules = [pattern_rule(".*-.{18}") | {"id": "late"}, pattern_rule(".*-") | {"id": "last"}]
    (tmp_path / "a.roster").write_text(roster(1, 20, 1, rules=rules))
    done = cli("check", tmp_path / "a.roster", "--json", "--propagator", "dfa", status=1)
    assert json.loads(done.stdout)["nfa_rules"] == ["late/p1"]
    assert "warning: The DFA is too large for 1 rule, so its NFA stands in: late/p1." in done.stderr
