"""Rotas in every layout come back exactly, or with a question."""

from collections import Counter

from check_rotas import passes, try_rota


def test_seeded_rotas(tmp_path):
    outcomes = [try_rota(seed, tmp_path) for seed in range(60)]
    others = "\n".join(str(outcome) for outcome in outcomes if outcome.verdict != "exact")
    assert passes(Counter(outcome.verdict for outcome in outcomes)), others
