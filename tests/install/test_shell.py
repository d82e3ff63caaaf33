"""The manual pages and the completions, against the tables in app/cli."""

import gzip
import re
import shlex

import pytest
from paths import ROOT

SOURCE = "".join(path.read_text().replace("\\\n", "") for path in (ROOT / "app/cli").glob("*.[ch]"))
COMMANDS = set(re.findall(r"^COMMAND\((\w+)\)", (ROOT / "app/cli/commands.def").read_text(), re.MULTILINE))
FLAGS = {f"--{name}" for name in re.findall(r"""\{\s*"([\w-]+)",\s+(?:0|'.'),\s+0,\s+G_OPTION_ARG""", SOURCE)}

# Each prints the completions of the line in $LINE.
BASH = """. /usr/share/bash-completion/bash_completion; . {share}/bash-completion/completions/hence-cli
compopt() {{ :; }}
COMP_LINE=$LINE COMP_POINT=${{#LINE}}
read -ra COMP_WORDS <<<"${{LINE//=/ = }}"; [[ $LINE == *" " ]] && COMP_WORDS+=("")
COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
$(complete -p hence-cli | cut -d " " -f 3) hence-cli; printf "%s\\n" "${{COMPREPLY[@]}}"
"""
FISH = "source {share}/fish/vendor_completions.d/hence-cli.fish; complete -C $LINE | cut -f 1"
# zsh completes only at a terminal. There, compadd is wrapped to write down what it is offered.
# A word marks the end, since waiting for the shell to exit from a widget can hang.
ZSH = """cat >.zshrc <<'END'
fpath=({share}/zsh/*(/) $fpath); autoload compinit; compinit -u
compadd() {{
  local -a found
  (( ${{@[(I)-[ODA]]}} )) || {{ builtin compadd -O found "$@"; print -rl -- $found >>offered }}
  builtin compadd "$@"
}}
finish() {{ zle complete-word; print finished }}; zle -N finish; bindkey '^T' finish
END
: >offered; zmodload zsh/zpty; zpty shell 'PS1=ready zsh -d -i'; zpty -r shell seen '*ready*'
zpty -w -n shell "$LINE"$'\\C-t'; zpty -r shell seen '*finished*'; zpty -d shell; cat offered
"""
SHELLS = {"bash": BASH, "fish": FISH, "zsh": ZSH}


@pytest.fixture
def page(prefix, tmp_path):
    def unpack(name):
        path = next((prefix / "share/man/man1").glob(f"{name}.1*"))
        text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        (tmp_path / f"{name}.1").write_bytes(text)
        return tmp_path / f"{name}.1"

    return unpack


@pytest.fixture(params=SHELLS)
def complete(request, run, prefix):
    script = SHELLS[request.param].format(share=shlex.quote(str(prefix / "share")))
    return lambda line: set(
        run("timeout", "90", request.param, "-c", script, LINE=f"hence-cli {line}").split()
    )


def rendered(run, path):
    return re.sub(".\b", "", run("mandoc", "-T", "ascii", "-O", "width=200", path))


@pytest.mark.parametrize("name", ["hence", "hence-cli"])
def test_the_manual_page_is_valid(run, page, name):
    assert run("mandoc", "-T", "lint", "-W", "warning", page(name)) == ""


def test_the_manual_page_has_every_command_and_flag(run, page):
    text = rendered(run, page("hence-cli"))
    assert {"--absent", "--output", "--json"} <= FLAGS
    assert set(re.findall(r"^   (\w+)", text, re.MULTILINE)) == COMMANDS
    assert set(re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", text, re.MULTILINE)) == FLAGS | {"--help"}


def test_the_manual_pages_examples_run(run, page, tmp_path):
    examples = re.findall(r"^ {8,}(hence-cli .*)", rendered(run, page("hence-cli")), re.MULTILINE)
    run("sh", "-ec", "\n".join(examples))
    assert (tmp_path / "ten.pdf").read_bytes().startswith(b"%PDF")


def test_completion_has_every_command_and_flag(complete):
    assert complete("") - FLAGS - {"--help", "-h"} == COMMANDS
    assert set().union(*(complete(f"{command} --") for command in COMMANDS)) == FLAGS | {"--help"}


def test_completion_follows_the_command_and_the_option(complete, tmp_path):
    (tmp_path / "cat.non").touch()
    assert complete("--threads 2 check --gr") == {"--grade"}
    assert complete("solve --gr") <= {"--propagator"}  # which fish finds by its letters
    assert complete("convert --paper a") == {"a3", "a4", "a5"}
    assert complete("solve --output ca") == complete("solve ca") == {"cat.non"}
    assert complete("solve --seed ca") == set()
