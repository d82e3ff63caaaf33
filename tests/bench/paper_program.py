"""Running the C side of the experiments on automata and grammars."""

from __future__ import annotations

from measure import BUILD, PEER_CAP, measure

PROGRAM = BUILD / "tests/bench/languages/bench-languages"


def figures(*arguments: object, cap: float = PEER_CAP) -> tuple[list[str], float]:
    """The words that the program prints, and its CPU seconds."""
    run = measure([PROGRAM, *map(str, arguments)], cap)
    if run.status != 0:
        raise SystemExit(f"{PROGRAM.name} {arguments[0]} {arguments[1]} ended with status {run.status}.")
    return run.output.split(), run.cpu
