"""Fill in the manual page or a shell's completion from what `hence-cli --help` prints.

Usage: describe-cli.py PROGRAM TEMPLATE OUTPUT

The template's name picks the language. Its @COMMANDS@ and @OPTIONS@ are replaced, so the commands and
options are written down only in app/cli.
"""

import os
import re
import shlex
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

OPTION = re.compile(r"^  (?:(-[\w?]), )?(--[\w-]+)(?:=(\S+))? +(.*)$", re.MULTILINE)
COMMAND = re.compile(r"^  ([a-z][\w-]*) +([A-Z].*)$", re.MULTILINE)
FILE_VALUES = re.compile(r"FILE|OUT|FOLDER|DIR")


@dataclass(frozen=True)
class Option:
    short: str
    long: str
    value: str
    meaning: str

    @property
    def names(self) -> list[str]:
        return [name for name in (self.short, self.long) if name]

    @property
    def choices(self) -> str:
        return self.value.replace("|", " ") if "|" in self.value else ""

    @property
    def takes_file(self) -> bool:
        return FILE_VALUES.search(self.value) is not None


@dataclass
class Command:
    name: str
    arguments: str
    summary: str
    options: list[Option]  # without the common ones


Fillings = tuple[list[str], list[str]]  # the lines of @COMMANDS@ and of @OPTIONS@


def help_of(*call: str) -> str:
    environment = os.environ | {"LC_ALL": "C"}
    return subprocess.check_output([*call, "--help"], env=environment, encoding="utf-8")


def options_in(text: str) -> list[Option]:
    return [Option(*parts) for parts in OPTION.findall(text)]


def read_program(program: str) -> tuple[list[Command], list[Option]]:
    overview = help_of(program)
    common, commands = options_in(overview), []
    for name, summary in COMMAND.findall(overview.partition("Commands:\n")[2].partition("\n\n")[0]):
        text = help_of(program, name)
        arguments = text.splitlines()[1].partition(f"] {name}")[2].strip()
        commands.append(Command(name, arguments, summary, [o for o in options_in(text) if o not in common]))
    if not commands or not common:
        sys.exit(f"{program} --help lists no commands or no options")
    return commands, common


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    return re.sub(r"[^\x00-\x7f]", lambda letter: rf"\[u{ord(letter[0]):04X}]", text)


def man_options(options: list[Option]) -> list[str]:
    lines = []
    for option in options:
        names = ", ".join(rf"\fB{roff(name)}\fR" for name in option.names)
        value = rf" \fI{roff(option.value)}\fR" if option.value else ""
        lines += [".TP", names + value, roff(option.meaning.removesuffix(".") + ".")]
    return lines


def man(commands: list[Command], common: list[Option]) -> Fillings:
    lines = []
    for command in commands:
        lines += [f'.SS "{roff(f"{command.name} {command.arguments}".strip())}"', roff(command.summary)]
        lines += man_options(command.options)
    return lines, man_options(common)


def bash_words(options: list[Option]) -> str:
    """Each is NAME, or NAME= and then the choices or <file> if there are any."""
    words = []
    for option in options:
        value = "<file>" if option.takes_file else option.choices.replace(" ", ",")
        words += [f"{name}={value}" if option.value else name for name in option.names]
    return shlex.quote(" ".join(words))


def bash(commands: list[Command], common: list[Option]) -> Fillings:
    return [f"    [{c.name}]={bash_words(c.options)}" for c in commands], [bash_words(common)]


def zsh_words(options: list[Option]) -> str:
    words = []
    for option in options:
        meaning, value = (re.sub(r"[][:\\]", r"\\\g<0>", text) for text in (option.meaning, option.value))
        action = "_files" if option.takes_file else f"({option.choices})" if option.choices else " "
        for name in option.names:
            joint = "=" if name == option.long else "+"
            words.append(f"*{name}{joint}[{meaning}]:{value}:{action}" if value else f"{name}[{meaning}]")
    return shlex.join(words)


def zsh(commands: list[Command], common: list[Option]) -> Fillings:
    summaries = shlex.join(f"{command.name}:{command.summary}" for command in commands)
    cases = [f"  {command.name}) own=({zsh_words(command.options)}) ;;" for command in commands]
    return [f"commands=({summaries})", f"common=({zsh_words(common)})"], cases


def fish_line(option: Option, *condition: str) -> str:
    words = ["complete", "-c", "hence-cli", *condition, "-l", option.long[2:], "-d", option.meaning]
    words += ["-s", option.short[1:]] if option.short else []
    words += ["-rF"] if option.takes_file else ["-x"] if option.value else []
    words += ["-a", option.choices] if option.choices else []
    return shlex.join(words)


def fish(commands: list[Command], common: list[Option]) -> Fillings:
    lines = []
    no_command = "not __fish_seen_subcommand_from " + " ".join(command.name for command in commands)
    for command in commands:
        words = ["complete", "-c", "hence-cli", "-f", "-n", no_command, "-a", command.name]
        lines.append(shlex.join([*words, "-d", command.summary]))
        lines += [fish_line(o, "-n", f"__fish_seen_subcommand_from {command.name}") for o in command.options]
    return lines, [fish_line(option) for option in common]


LANGUAGES: dict[str, Callable[[list[Command], list[Option]], Fillings]] = {
    ".1": man,
    ".bash": bash,
    ".zsh": zsh,
    ".fish": fish,
}


def main() -> None:
    program, template, output = sys.argv[1:]
    fillings = LANGUAGES[Path(template).suffixes[0]](*read_program(os.path.abspath(program)))
    text = Path(template).read_text(encoding="utf-8")
    for mark, lines in zip(("@COMMANDS@", "@OPTIONS@"), fillings, strict=True):
        text = text.replace(mark, "\n".join(lines))
    Path(output).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
