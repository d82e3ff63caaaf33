"""Every catalogue in po/ is complete and matches the source."""

import re

import pytest
from locales import translations
from paths import ROOT


@pytest.fixture(scope="module")
def template():
    return translations.extract()


@pytest.mark.parametrize("language", translations.languages())
def test_no_string_is_missing_or_stale(template, language):
    path = ROOT / "po" / f"{language}.po"
    problems = list(translations.problems(template, path))
    assert not problems, f"{len(problems)} problems (see docs/translating.md):\n" + "\n".join(problems[:20])
    assert "Machine-translated" in path.read_text().partition("msgid")[0]
    assert not re.search(r"^#: .*:\d", path.read_text(), re.MULTILINE), "line numbers make a catalogue churn"
