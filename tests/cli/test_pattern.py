import itertools
import json
import random
import re
from xml.etree import ElementTree

import pytest

HE = "(d+v|ev)*"
PALINDROMES = "S -> 0S0 | 1S1 | ()"


@pytest.fixture
def pattern(cli):
    def run(expression, word, alphabet, *options, status=0):
        done = cli("pattern", expression, word, "--alphabet", alphabet, "--json", *options, status=status)
        assert done.stdout.count("\n") == 1
        return json.loads(done.stdout)

    return run


@pytest.mark.parametrize("propagator", ["auto", "nfa", "dfa", "cnf"])
def test_the_worked_example(pattern, propagator):
    assert pattern("[01]*(01|10)[01]", ".01..", "01", "--propagator", propagator) == {
        "consistent": True,
        "domains": ["01", "0", "1", "0", "01"],
        "removed": [{"position": 4, "letter": "1", "because": [{"position": 3, "not": "0"}]}],
        "count": 4,
        "samples": ["00100", "00101", "10100", "10101"],
    }


def edit_distance(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        before, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(before[j] + (x != y), before[j + 1] + 1, row[j] + 1))
    return row[-1]


def hamming_distance(a, b):
    return sum(x != y for x, y in zip(a, b, strict=True))


@pytest.mark.parametrize("seed", range(30))
def test_against_every_word(pattern, seed):
    chance = random.Random(seed)
    expression = chance.choice([HE, "(dv|ev)*d?", ".*d.{2}", "[^v]{1,3}v+e?"])
    option, distance = chance.choice([("--edit", edit_distance), ("--hamming", hamming_distance)])
    most = seed % 3
    given = ["".join(chance.sample("dev", chance.randint(1, 3))) for _ in range(5)]
    words = ["".join(word) for word in itertools.product("dev", repeat=5)]
    valid = [word for word in words if re.fullmatch(expression, word)]
    cost = {word: min(distance(word, other) for other in valid) for word in words}
    candidates = ["".join(word) for word in itertools.product(*given)]
    kept = [word for word in candidates if cost[word] <= most]

    line = "".join(f"[{letters}]" for letters in given)
    answer = pattern(expression, line, "dev", option, most, status=0 if kept else 1)
    assert answer["domains"] == ["".join(sorted({word[i] for word in kept})) for i in range(5)]
    assert answer["count"] == len(set(candidates) & set(valid))
    assert answer["distance"] == min(cost[word] for word in candidates)
    assert answer["candidate"] in candidates and answer["nearest"] in valid
    assert distance(answer["candidate"], answer["nearest"]) == answer["distance"] == len(answer["edits"])
    for removal in answer["removed"] if kept else [answer]:
        facts = [(fact["position"] - 1, fact["not"]) for fact in removal["because"]]
        assert not any(letter in given[i] for i, letter in facts)
        rivals = [
            w
            for w in words
            if cost[w] <= most and (not kept or w[removal["position"] - 1] == removal["letter"])
        ]
        blockers = [{(i, letter) for i, letter in facts if word[i] == letter} for word in rivals]
        assert all(blockers)
        assert all({fact} in blockers for fact in facts)


def test_long_names(pattern):
    answer = pattern("(<Day>|<Night>-)*", "<Night>..", "<Day><Night>-")
    assert answer["domains"] == ["<Night>", "-", "<Day>"]
    assert answer["removed"][0]["letter"] == "Day"
    assert answer["samples"] == ["<Night>-<Day>"]


def test_counts_are_exact(pattern):
    assert pattern(".*d.*", "." * 200, "dev")["count"] == 3**200 - 2**200


def test_no_word_of_this_length(pattern):
    answer = pattern(HE, ".", "dev", "--edit", 5, status=1)
    assert (answer["consistent"], answer["distance"], answer["because"]) == (False, None, [])


@pytest.mark.parametrize("propagator", ["auto", "cnf"])
@pytest.mark.parametrize(("length", "count"), [(8, 8), (80, None)])
def test_grammar(pattern, propagator, length, count):
    answer = pattern(PALINDROMES, "1" + "." * (length - 1), "01", "--grammar", "--propagator", propagator)
    assert answer["removed"] == [
        {"position": length, "letter": "0", "because": [{"position": 1, "not": "0"}]}
    ]
    assert answer["count"] == count


def test_grammar_from_a_file(pattern, cli, tmp_path):
    path = tmp_path / "brackets.txt"
    path.write_bytes("# Balanced\r\nS → a S b S\r\n  | ε\r\n".encode("utf-16"))
    assert pattern(path, "......", "ab", "--grammar", "--file")["count"] == 5
    path.write_text("S -> a S b\n | T")
    done = cli("pattern", path, "..", "--alphabet", "ab", "--grammar", "--file", status=2)
    assert done.stderr.startswith(f"{path}:2: column 4: “T” has no rule")


def test_dead_edges_and_sizes(pattern):
    answer = pattern("[01]*(01|10)[01]", ".01..", "01", "--edges", "--stats")
    assert [(edge["position"], edge["letters"]) for edge in answer["dead_edges"]] == [(3, "0"), (4, "1")]
    sizes = [answer["stats"][name] for name in ("expression_size", "automaton_states", "graph_nodes")]
    assert sizes == [6, 5, 7]


def test_diagrams(cli, tmp_path):
    call = ("pattern", "(<a&b>c)*", "..", "--alphabet", "<a&b>c")
    cli(*call, "--svg", tmp_path / "graph.svg")
    assert ElementTree.parse(tmp_path / "graph.svg").getroot().tag.endswith("svg")
    assert cli(*call, "--diagram", "dfa", "--dot", "-").stdout.startswith("digraph")
    assert "missing" in cli(*call, "--dot", tmp_path / "missing" / "graph.dot", status=2).stderr


def test_for_people(cli):
    lines = cli("pattern", HE, "eve[dv]d", "--alphabet", "dev", "--edit", 2).stdout.splitlines()
    assert lines[0] == "evedd"
    assert lines[1].startswith("Position 4 cannot be “v”.")
    assert "  evedd → evddv" in lines


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a(b", "ab"], "REGEX:1: column 2: This “(” has no “)” to close it.\n  a(b\n   ^\n"),
        (["ab", "ax"], "WORD:1: column 2: “x” is not in the alphabet."),
        (["(a{999}){999}", "ab"], "column 9: This makes the automaton too large"),
        ([".*(ab|ba).{31}", "." * 40, "--propagator", "dfa"], "The DFA is too large"),
        (["a*", "a" * 5001], "at most"),
        (["S -> aSa | bSb | ()", "." * 80, "--grammar", "--edit", 1], "automaton for a line of this length"),
        (["a", "a", "--edit", 1, "--hamming", 1], "not both"),
        (["a", "a", "--edit", -1], "--edit takes a whole number"),
        (["a", "a", "--diagram", "pie"], "nfa, subsets, dfa, graph"),
    ],
)
def test_refusals(cli, arguments, message):
    done = cli("pattern", *arguments, "--alphabet", "ab", status=2)
    assert message in done.stderr
    assert done.stdout == ""


def test_the_workbenchs_pictures_step_by_step(cli, tmp_path):
    call = ("pattern", "[ab]*abb", "....", "--alphabet", "ab", "--diagram", "subsets")
    assert 'd1 [label="{0,1}"]' in (first := cli(*call, "--step", "1", "--dot", "-").stdout)
    assert "{0,2}" not in first
    assert 'd3 [label="{0,3}", shape=doublecircle]' in cli(*call, "--dot", "-").stdout
    assert "last step is 5" in cli(*call, "--step", "6", "--dot", "-", status=2).stderr

    call = ("pattern", "S -> a S b | ()", "....", "--alphabet", "ab", "--grammar", "--diagram")
    assert cli(*call, "tree", "--dot", "-").stdout.count('label="S"') == 3
    assert "Only a graph" in cli(*call, "cyk", "--dot", "-", status=2).stderr
    cli(*call, "cyk", "--pdf", tmp_path / "cyk.pdf", "--png", tmp_path / "cyk.png")
    assert (tmp_path / "cyk.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "cyk.png").read_bytes().startswith(b"\x89PNG")
