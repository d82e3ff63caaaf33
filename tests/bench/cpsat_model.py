"""Any roster's model, as bench-roster-model prints it, restated for CP-SAT as one would by hand.

Runs and successions become the clauses of OR-Tools' shift scheduling example, not automata. Each
person's total is one variable that the fair shares reuse. A working day is a chain of start times.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]
Cube = tuple[tuple[int, int], ...]  # (position, set of values as bits)
Layer = dict[tuple[Any, int], tuple[Any, int]]  # (state, letter) -> (next state, cost)
MAX_CUBES_A_CELL = 30
total_of = cp_model.LinearExpr.sum


def unfold(rule: Json, n_values: int, weighted: bool) -> list[Layer]:
    """Determinised. A state is a set of the automaton's, each with its cost above the cheapest."""
    leaving = defaultdict(list)
    for source, letters, target, cost in rule["transitions"]:
        leaving[source].append((letters, target, cost * weighted))
    layers: list[Layer] = []
    states: set[Any] = {frozenset([(0, 0)])}
    for position in range(len(rule["cells"])):
        layers.append({})
        for state in states:
            for letter in range(n_values):
                costs: dict[int, int] = {}
                for member, excess in state:
                    for letters, target, cost in leaving[member]:
                        if letters >> letter & 1 and (
                            position + 1 < len(rule["cells"]) or rule["accepts"][target]
                        ):
                            costs[target] = min(costs.get(target, excess + cost), excess + cost)
                if costs:
                    least = min(costs.values())
                    layers[-1][state, letter] = frozenset((q, c - least) for q, c in costs.items()), least
        states = {after for after, _ in layers[-1].values()}
    return layers


def cubes_ending(layers: list[Layer], position: int, verdicts: dict[tuple[Any, int], bool]) -> Iterator[Cube]:
    """Disjoint patterns that together match just the words whose step at `position` is judged true."""
    groups: dict[tuple[frozenset[Any], frozenset[Any]], int] = defaultdict(int)
    for letter in {letter for _, letter in verdicts}:
        yes, no = (
            frozenset(q for (q, a), v in verdicts.items() if a == letter and v == side)
            for side in (True, False)
        )
        if yes:
            groups[yes, no] |= 1 << letter
    for (yes, no), letters in groups.items():
        if not no:
            yield ((position, letters),)
            continue
        earlier = {
            step: after in yes for step, (after, _) in layers[position - 1].items() if after in yes | no
        }
        for cube in cubes_ending(layers, position - 1, earlier):
            yield (*cube, (position, letters))


def find_faults(layers: list[Layer], n_values: int) -> list[tuple[Cube, int | None]] | None:
    """Each pattern with its cost, or None for one that is banned. None if there are too many."""
    faults: list[tuple[Cube, int | None]] = []
    for position, layer in enumerate(layers):
        states = {after for after, _ in layers[position - 1].values()} if position else {frozenset([(0, 0)])}
        costs = {(q, a): layer[q, a][1] if (q, a) in layer else None for q in states for a in range(n_values)}
        for cost in set(costs.values()) - {0}:
            for cube in cubes_ending(layers, position, {step: c == cost for step, c in costs.items()}):
                faults.append((cube, cost))
                if len(faults) > MAX_CUBES_A_CELL * len(layers):
                    return None
    return faults


class Statement:
    """A CP-SAT model under construction. Musts hold only while the literals in `guard` do."""

    def __init__(self, problem: Json) -> None:
        self.problem = problem
        self.n_values: int = problem["n_values"]
        self.model: Any = cp_model.CpModel()
        self.costs: list[Any] = []
        self.guard: list[Any] = []
        self.cells: dict[int, list[Any]] = {}
        self.shared: dict[Any, Any] = {}
        self.n_cells = len(problem["domains"])

    def once(self, key: Any, make: Callable[[], Any]) -> Any:
        if key not in self.shared:
            self.shared[key] = make()
        return self.shared[key]

    def cell(self, cell: int) -> list[Any]:
        if cell not in self.cells:
            self.cells[cell] = [self.model.new_bool_var("") for _ in range(self.n_values)]
            self.model.add_exactly_one(self.cells[cell])
        return self.cells[cell]

    def has(self, cell: int, values: int) -> Any:
        inside = [x for value, x in enumerate(self.cell(cell)) if values >> value & 1]
        outside = [x for value, x in enumerate(self.cell(cell)) if not values >> value & 1]
        if len(inside) == 1 or len(outside) == 1:
            return inside[0] if len(inside) == 1 else ~outside[0]

        def define() -> Any:
            literal = self.model.new_bool_var("")
            self.model.add_exactly_one([~literal, *inside])
            self.model.add_exactly_one([literal, *outside])
            return literal

        return self.once((cell, values & (1 << self.n_values) - 1), define)

    def all_of(self, facts: list[list[int]]) -> Any:
        literals = [self.has(*fact) for fact in facts]

        def define() -> Any:
            literal = self.model.new_bool_var("")
            self.model.add_bool_and(literals).only_enforce_if(literal)
            self.model.add_bool_or([literal, *(~x for x in literals)])
            return literal

        return literals[0] if len(literals) == 1 else self.once(tuple(map(tuple, facts)), define)

    def require(self, literals: list[Any]) -> None:
        self.model.add_bool_or(literals + [~x for x in self.guard])

    def restrict(self, domains: list[int]) -> None:
        for cell, values in enumerate(domains):
            if ~values & (1 << self.n_values) - 1:
                self.require([self.has(cell, values)])

    def row_total(self, terms: list[Any]) -> Any:
        """Several terms of one row, as a multiple of a variable that other sums can share."""
        factor = math.gcd(*(weight for weight, _, _ in terms)) * (1 if terms[0][0] > 0 else -1)
        key = tuple((weight // factor, negated, str(facts)) for weight, negated, facts in terms)

        def define() -> Any:
            weights = [weight for weight, _, _ in key]
            total = self.model.new_int_var(
                sum(min(w, 0) for w in weights), sum(max(w, 0) for w in weights), ""
            )
            self.model.add(total == cp_model.LinearExpr.weighted_sum([self.term(t) for t in terms], weights))
            return total

        return factor * self.once(key, define)

    def term(self, term: Any) -> Any:
        return ~self.all_of(term[2]) if term[1] else self.all_of(term[2])

    def add_sum(self, rule: Json) -> None:
        terms = [term for term in rule["terms"] if term[0]]
        low, high = sum(min(term[0], 0) for term in terms), sum(max(term[0], 0) for term in terms)
        rows = defaultdict(list)
        for term in terms:
            rows[term[2][0][0] // self.problem["columns"]].append(term)
        if rule["kind"].startswith("fair-"):
            total = total_of([self.row_total(row) for row in rows.values()])
        else:
            total = total_of([term[0] * self.term(term) for term in terms])
        if not rule["soft"]:
            least, most = max(rule["least"], low - 1), min(rule["most"], high + 1)
            self.model.add_linear_constraint(total, least, most).only_enforce_if(self.guard)
            return
        for sign, bound, price in ((-1, rule["least"], rule["under"]), (1, rule["most"], rule["over"])):
            misses = sorted(sign * (end - bound) for end in (low, high))
            if misses[1] > 0 and misses[0] >= 0 and rule["unit"] == 1:
                self.costs.append(price * sign * (total - bound))
            elif misses[1] > 0:
                units = self.model.new_int_var(0, -(-misses[1] // rule["unit"]), "")
                self.model.add(rule["unit"] * units >= sign * (total - bound))
                self.costs.append(price * units)

    def add_paths(self, layers: list[Layer], cells: list[int], weight: int) -> None:
        """A unit of flow through the layers, for an automaton that has no short list of faults."""
        arriving: dict[Any, list[Any]] = {frozenset([(0, 0)]): [self.guard[0] if self.guard else 1]}
        for layer, cell in zip(layers, cells, strict=True):
            edges = {step: self.model.new_bool_var("") for step in layer}
            for state, inflow in arriving.items():
                outflow = [edges[state, a] for a in range(self.n_values) if (state, a) in edges]
                self.model.add(total_of(inflow) == total_of(outflow))
            for letter, x in enumerate(self.cell(cell)):
                used = total_of([edge for (_, a), edge in edges.items() if a == letter])
                self.model.add(used <= x if self.guard else used == x)
            arriving = defaultdict(list)
            for step, (after, cost) in layer.items():
                arriving[after].append(edges[step])
                self.costs += [weight * cost * edges[step]] if cost else []

    def add_neighbour(self, cells: list[int], weight: int) -> list[int]:
        """New cells that pay for each difference. For edit distance that is an upper bound."""
        others = list(range(self.n_cells, self.n_cells + len(cells)))
        self.n_cells += len(cells)
        for cell, other in zip(cells, others, strict=True):
            differs = self.model.new_bool_var("")
            for x, y in zip(self.cell(cell), self.cell(other), strict=True):
                self.model.add_bool_or([differs, ~x, y])
            self.costs.append(weight * differs)
        return others

    def add_automaton(self, rule: Json) -> None:
        weighted = bool(rule["soft"]) and rule["measure"] == "weights"
        cells = (
            self.add_neighbour(rule["cells"], rule["weight"])
            if rule["soft"] and not weighted
            else rule["cells"]
        )
        key = (str(rule["transitions"]), str(rule["accepts"]), len(cells), weighted)
        layers = self.once(key, lambda: unfold(rule, self.n_values, weighted))
        faults = self.once((key, "faults"), lambda: find_faults(layers, self.n_values))
        if faults is None:
            self.add_paths(layers, cells, rule["weight"])
        for cube, cost in faults or []:
            clause = [~self.has(cells[at], values) for at, values in cube if values + 1 != 1 << self.n_values]
            if cost is not None:
                clause.append(self.model.new_bool_var(""))
                self.costs.append(rule["weight"] * cost * clause[-1])
            self.require(clause)

    def add_shift(
        self, parts: list[tuple[int, int]], lengths: list[int], size: int
    ) -> tuple[Any, dict[int, Any]]:
        """One kind of shift, as (value, quarters) parts. Work has the value 0 and may last longer."""
        taken = self.model.new_bool_var("")
        begun = [[self.model.new_bool_var("") for _ in range(size)] + [taken] for _ in range(len(parts) + 1)]

        def follows(later: list[Any], earlier: list[Any], gap: int) -> None:
            for at, x in enumerate(later):
                self.model.add_bool_or([~x] + ([earlier[min(at - gap, size)]] if at >= gap else []))

        inside: dict[int, Any] = defaultdict(lambda: [0] * size)
        for chain in begun:
            follows(chain, chain, -1)
        for (value, quarters), start, end in zip(parts, begun, begun[1:], strict=False):
            follows(end, start, quarters)
            if value:
                follows(start, end, -quarters)
            inside[value] = [inside[value][at] + start[at] - end[at] for at in range(size)]
        follows(begun[-1], begun[0], lengths[0])
        follows(begun[0], begun[-1], -lengths[1])
        return taken, inside

    def add_working_day(self, rule: Json) -> None:
        *lengths, lunch, pause, activity = (minutes // 15 for minutes in rule["minutes"])
        cells, rests = (
            [self.cell(cell) for cell in rule["cells"]],
            (self.problem["break"], self.problem["lunch"]),
        )
        stretch = [(0, activity), (rests[0], pause), (0, activity)]
        takes_short, short = self.add_shift(stretch, lengths[:2], len(cells))
        takes_full, full = self.add_shift([*stretch, (rests[1], lunch), *stretch], lengths[2:], len(cells))
        self.model.add_at_most_one(takes_short, takes_full)
        activities = [value for value in range(1, self.n_values) if value not in rests]
        for at, cell in enumerate(cells):
            self.model.add(total_of([cell[value] for value in activities]) == short[0][at] + full[0][at])
            for value in rests:
                self.model.add(cell[value] == short[value][at] + full[value][at])
            for value in activities if at else []:
                self.model.add_at_most_one(
                    [cells[at - 1][value], *(cell[v] for v in activities if v != value)]
                )

    def add(self, rule: Json) -> None:
        if "terms" in rule:
            self.add_sum(rule)
        elif "minutes" in rule:
            self.add_working_day(rule)
        else:
            self.add_automaton(rule)

    def values(self, solver: Any) -> list[int]:
        cells = (self.cells.get(cell, []) for cell in range(len(self.problem["domains"])))
        return [sum(value * solver.value(x) for value, x in enumerate(cell)) for cell in cells]
