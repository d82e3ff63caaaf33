"""Messages and dates follow the locale; files and JSON do not."""

import json
import os
import re
import shutil
import subprocess
import zipfile

import pytest
from locales import PSEUDO, in_locale, in_pseudo_language, outside_brackets, pseudo_catalogue, translations
from paths import BUILD, CLI, ROOT

LIBRARY = ROOT / "puzzles/library"
CLINIC, WARD, PLANT = (LIBRARY / f"rosters/{name}.roster" for name in ("small-clinic", "ward", "plant"))
APPLE, HEART = (LIBRARY / f"nonograms/{name}.non" for name in ("apple", "heart"))
HARBOUR = LIBRARY / "battleships/harbour.dzn"
PLAIN = {"LC_ALL": "C"}


def run(environment, *arguments, program=CLI, status=0):
    done = subprocess.run(
        [program, *map(str, arguments)], env=os.environ | environment, capture_output=True, text=True
    )
    assert done.returncode == status, done.stderr
    return done.stdout


def test_translations_are_found_in_a_prefix_that_was_moved(tmp_path):
    for source, folder in ((CLI, "bin"), (pseudo_catalogue(), "share/locale/zxy/LC_MESSAGES")):
        (tmp_path / folder).mkdir(parents=True)
        shutil.copy(source, tmp_path / folder)
    environment = in_locale("en_GB", "zxy") | {"LD_LIBRARY_PATH": str(BUILD / "engine")}
    assert "⟦Commands:⟧" in run(environment, "--help", program=tmp_path / "bin/hence-cli")
    assert "⟦" not in run(environment, "--help")
    assert "⟦" not in run(PLAIN | {"LANGUAGE": PSEUDO}, "--help")


@pytest.mark.parametrize(
    "arguments",
    [("steps", HEART), ("steps", APPLE), ("steps", HARBOUR), ("check", "--grade", "--stats", HEART)],
)
def test_every_word_is_translated(arguments):
    text = run(in_pseudo_language(), *arguments)
    assert text.count("⟦") > 5
    words = re.findall(r"[A-Za-z]{3,}", outside_brackets(text.replace(str(arguments[-1]), "")))
    assert words == [arguments[-1].stem.title()]


def test_german_steps_have_their_own_word_order():
    german = in_locale("de_DE", "de")
    assert "Die 5 nimmt die ganze Reihe ein, also sind Felder 1 bis 5 gefüllt." in run(german, "steps", HEART)
    for puzzle in (HEART.with_name("anchor.non"), HEART.with_name("tulip.non"), HARBOUR, CLINIC):
        assert "gilt:" not in run(german, "steps", puzzle)


def test_a_translation_can_reorder_its_arguments():
    template = translations.extract()
    for entry in template:
        places = iter(range(1, 99))
        entry.msgstr = translations.CONVERSION.sub(
            lambda match, places=places: match[0] if match[2] == "%" else f"%{next(places)}${match[0][1:]}",
            entry.msgid if "c-format" in entry.flags and not entry.msgid_plural else "",
        )
    template.find("so %s is %s").msgstr_plural = {0: "so %2$s is %1$s", 1: "so %2$s are %1$s"}
    path = BUILD / "po/zxw/LC_MESSAGES/hence.mo"
    path.parent.mkdir(parents=True, exist_ok=True)
    template.save_as_mofile(str(path))
    environment = in_locale("en_GB", "zxw")
    assert re.search(r"filled are cells \d", run(environment, "steps", HEART))
    for arguments in (("steps", HARBOUR), ("why", CLINIC, "r2c3")):
        assert run(environment, *arguments) == run(in_locale("en_GB"), *arguments)


@pytest.mark.parametrize(
    ("locale", "cell", "cover"),
    [
        ("de_DE", "r10c1 ist grün.", "mindestens 1 Person aus der Belegschaft"),
        ("es_ES", "r10c1 está pintada de verde.", "al menos 1 persona de la plantilla"),
        ("fr_FR", "r10c1 est en vert.", "au moins 1 membre du personnel"),
    ],
)
def test_colours_and_numbers_of_people_fit_their_sentences(locale, cell, cover):
    environment = in_locale(locale, locale[:2])
    assert cell in run(environment, "why", LIBRARY / "nonograms/toadstool.non", "r10c1")
    assert cover in run(environment, "why", CLINIC, "r2c3")


@pytest.mark.parametrize("locale", ["de_DE", "tr_TR"])
@pytest.mark.parametrize(
    ("source", "extension"),
    [
        *((WARD, name) for name in ("roster", "csv")),
        *((PLANT, name) for name in ("roster", "csv")),
        (LIBRARY / "rosters/call-centre.roster", "roster"),
        *((APPLE, name) for name in ("non", "xml", "g")),
        (HEART, "gno"),
        (HARBOUR, "dzn"),
    ],
)
def test_files_are_the_same_in_every_locale(tmp_path, locale, source, extension):
    plain, local = tmp_path / f"plain.{extension}", tmp_path / f"local.{extension}"
    run(PLAIN, "convert", source, plain)
    run(in_pseudo_language(locale), "convert", source, local)
    assert local.read_bytes() == plain.read_bytes()


def skeleton(value):
    """JSON with each sentence, which is translated, and each time taken out."""
    if isinstance(value, dict):
        return {key: skeleton(item) for key, item in value.items() if "seconds" not in key}
    if isinstance(value, list):
        return [skeleton(item) for item in value]
    return "" if isinstance(value, str) and re.search("[ ⟦]|^[A-Z][a-z]", value) else value


@pytest.mark.parametrize("locale", ["de_DE", "tr_TR"])
@pytest.mark.parametrize(
    "arguments",
    [
        ("check", "--grade", "--stats", APPLE),
        ("steps", APPLE),
        ("steps", HARBOUR),
        ("solve", "--time-limit", "60.5", CLINIC),
        ("why", CLINIC, "r2c3"),
    ],
)
def test_json_is_the_same_in_every_locale(locale, arguments):
    plain, local = (
        json.loads(run(environment, *arguments, "--json", "--threads", 1, "--seed", 1))
        for environment in (PLAIN, in_pseudo_language(locale))
    )
    for reply in (plain, local):
        reply.pop("stats" if arguments[0] == "solve" else "", None)
    assert skeleton(local) == skeleton(plain)


def test_numbers_in_drawings_keep_their_decimal_point(tmp_path):
    for name, environment in (("plain", PLAIN), ("local", in_locale("de_DE"))):
        run(environment, "convert", HEART, tmp_path / f"{name}.svg")
        run(environment, "pattern", "a*b", "...", "--alphabet", "ab", "--svg", tmp_path / f"{name}-graph.svg")
    for name in ("", "-graph"):
        assert (tmp_path / f"local{name}.svg").read_text() == (tmp_path / f"plain{name}.svg").read_text()


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    path = tmp_path_factory.mktemp("solved") / "clinic.roster"
    run(PLAIN, "solve", CLINIC, "--threads", 1, "--seed", 1, "--output", path)
    return path


@pytest.mark.parametrize(("locale", "cell"), [("en_GB", "ddd d mmm"), ("en_US", "ddd mmm d")])
def test_a_workbooks_dates_follow_the_locale(tmp_path, solved, locale, cell):
    run(in_locale(locale), "convert", solved, tmp_path / "r.xlsx")
    assert f'formatCode="{cell}"' in zipfile.ZipFile(tmp_path / "r.xlsx").read("xl/styles.xml").decode()


@pytest.mark.parametrize("locale", ["en_GB", "en_US"])
@pytest.mark.parametrize(
    ("week", "good", "bad"), [({}, ",E,E", "E,E,"), ({"version": 2, "week_start": "sun"}, "E,E,", ",E,E")]
)
def test_a_rosters_weeks_are_the_same_in_every_locale(tmp_path, locale, week, good, bad):
    """Ann may work once a week, and the days are Saturday, Sunday and Monday."""
    problem, filled = tmp_path / "r.roster", tmp_path / "r.csv"
    rule = {"id": "week", "kind": "most-shifts", "shifts": "any", "times": 1, "span": "week"}
    people = [{"id": "ann", "name": "Ann"}]
    changes = {"start": "2027-03-06", "days": 3, "people": people, "rules": [rule]}
    problem.write_text(json.dumps(json.loads(CLINIC.read_text()) | changes | week))
    filled.write_text(f"ann,{good}\n")
    run(in_locale(locale), "score", problem, filled)
    filled.write_text(f"ann,{bad}\n")
    assert "Ann works 2 shifts" in run(in_locale(locale), "score", problem, filled, status=1)


def test_a_rotation_may_start_on_sunday(tmp_path):
    problem, filled = tmp_path / "r.roster", tmp_path / "r.csv"
    plant = json.loads(PLANT.read_text()) | {"version": 2, "week_start": "sun", "start": "2027-01-03"}
    plant["rules"] = [rule for rule in plant["rules"] if "weight" not in rule]
    problem.write_text(json.dumps(plant))
    run(PLAIN, "solve", problem, "--threads", 1, "--output", filled)
    days = list(zip(*(line.split(",") for line in filled.read_text("utf-8-sig").splitlines()), strict=True))
    nights = [(day[0], day.count("N")) for day in days[1:3]]
    assert nights == [("Sunday", 1), ("Monday", 2)]
    assert "No rule is broken." in run(PLAIN, "score", problem, filled)


@pytest.mark.parametrize("locale", ["de_DE", "es_ES", "fr_FR"])
@pytest.mark.parametrize("name", ["small-clinic", "plant"])
def test_a_workbook_is_read_in_another_language(tmp_path, solved, locale, name):
    source = solved if name == "small-clinic" else tmp_path / "plant.roster"
    if name == "plant":
        roster = json.loads(PLANT.read_text()) | {"rules": []}
        source.write_text(json.dumps(roster))
        run(PLAIN, "solve", source, "--threads", 1, "--output", source)
    run(in_locale(locale, locale[:2]), "convert", source, tmp_path / "r.xlsx")
    assert run(PLAIN, "score", source, tmp_path / "r.xlsx") == run(PLAIN, "score", source, source)


@pytest.mark.parametrize(
    ("locale", "day", "whole", "week"),
    [
        ("en_GB", "Wed 3 Mar", "Monday 1 March 2027", "Monday Tuesday"),
        ("en_US", "Wed Mar 3", "Monday, March 1, 2027", "Sunday Monday"),
        ("fr_FR", "mer. 3 mars", "lundi 1 mars 2027", "lundi mardi"),
        ("de_DE", "Mi 3 Mär", "Montag 1 März 2027", "Montag Dienstag"),
    ],
)
def test_dates_follow_the_locale(tmp_path, solved, locale, day, whole, week):
    environment = in_locale(locale)
    assert day in run(environment, "why", CLINIC, "r2c3")
    # A table opens as a new roster, which takes the locale's week.
    run(environment, "convert", solved, tmp_path / "r.csv")
    run(environment, "convert", tmp_path / "r.csv", tmp_path / "r.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "r.pdf", "-"], text=True)
    assert whole in text
    assert re.search(r"^\s*" + week.replace(" ", " +"), text, re.MULTILINE)


def test_french_spells_the_first_of_the_month(tmp_path):
    run(in_locale("fr_FR", "fr"), "convert", WARD, tmp_path / "r.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "r.pdf", "-"], text=True)
    assert "1er avril" in text
    assert "11 avril" in text


@pytest.mark.parametrize(("hours", "text"), [(1.5, "1,5 heure "), (2.5, "2,5 heures ")])
def test_french_has_no_plural_below_two(tmp_path, hours, text):
    roster = json.loads(CLINIC.read_text())
    roster["rules"].append({"id": "short", "kind": "most-hours", "hours": hours, "span": "week"})
    (path := tmp_path / "short.roster").write_text(json.dumps(roster))
    assert text in run(in_locale("fr_FR", "fr"), "solve", path, status=1)
