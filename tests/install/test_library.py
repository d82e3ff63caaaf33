"""libhence, as another program finds it."""

import re

import pytest
from paths import ROOT

PAGE = (ROOT / "docs/c-api.md").read_text()


def block(language):
    return re.search(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)[1]


@pytest.fixture
def libdir(prefix):
    return next(
        path for pattern in ("lib*", "lib/*") for path in prefix.glob(f"{pattern}/libhence.so")
    ).parent


@pytest.fixture
def shell(run, libdir):
    return lambda script: run(
        "sh", "-ec", script, PKG_CONFIG_PATH=libdir / "pkgconfig", LD_LIBRARY_PATH=libdir
    )


@pytest.fixture
def headers(prefix):
    names = sorted(f"hence/{path.name}" for path in (prefix / "include/hence").iterdir())
    assert names == sorted(f"hence/{path.name}" for path in (ROOT / "engine/include/hence").iterdir())
    return names


@pytest.fixture
def functions(headers, shell, tmp_path):
    """Each function of the headers, with "extern" or "static", as the compiler lists them."""
    (tmp_path / "all.c").write_text("".join(f"#include <{name}>\n" for name in headers))
    shell("gcc -fsyntax-only -aux-info declared all.c $(pkg-config --cflags hence)")
    found = re.findall(r"/hence/\w+\.h:\S+ \*/ (\w+) .*?(\w+) \((?!\*)", (tmp_path / "declared").read_text())
    return {name: linkage for linkage, name in found}


def test_the_example_prints_what_its_page_says(shell, tmp_path):
    (tmp_path / "example.c").write_text(block("c"))
    assert shell(block("sh not-run")) == block("text")
    assert "[libhence.so.0]" in shell("readelf --dynamic example")


def test_it_exports_the_public_functions_and_nothing_else(run, libdir, functions):
    exported = set(
        run("nm", "--dynamic", "--defined-only", "--format=just-symbols", libdir / "libhence.so").split()
    )
    assert "hn_solve" in exported
    assert exported == {name for name, linkage in functions.items() if linkage == "extern"}
    assert [name for name in exported if not name.startswith("hn_")] == []


def test_each_header_stands_alone(headers, shell, tmp_path):
    for number, name in enumerate(headers):
        (tmp_path / f"{number}.c").write_text(f"#include <{name}>\n")
    shell("cc -std=c11 -Wall -Wextra -Werror -fsyntax-only *.c $(pkg-config --cflags hence)")


def test_the_page_names_every_header_and_no_missing_function(headers, functions):
    assert sorted(set(re.findall(r"`(hence/\w+\.h)`", PAGE))) == headers
    assert set(re.findall(r"\bhn_\w+", PAGE)) <= set(functions)
