"""Locales and a pseudo-language for tests. They are made on first use, in the build folder."""

import fcntl
import functools
import importlib.util
import os
import subprocess

from paths import BUILD, ROOT

PSEUDO = "zxx"  # the code for "no language"
FOLDER = BUILD / "test-locales"

_spec = importlib.util.spec_from_file_location("translations", ROOT / "build-aux/translations.py")
translations = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(translations)


def in_locale(name, language="en"):
    """The environment for a locale such as de_DE. Messages stay in English unless `language` is given."""
    FOLDER.mkdir(exist_ok=True)
    made = FOLDER / f"{name}.UTF-8"
    with open(FOLDER / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not made.exists():
            subprocess.run(["localedef", "-i", name, "-f", "UTF-8", FOLDER / f"{name}.part"], check=True)
            (FOLDER / f"{name}.part").rename(made)
    return {"LOCPATH": str(FOLDER), "LC_ALL": made.name, "LANGUAGE": language}


@functools.cache
def pseudo_catalogue():
    path = BUILD / "po" / PSEUDO / "LC_MESSAGES/hence.mo"
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_suffix(f".{os.getpid()}")
    translations.write_pseudo(translations.extract(), part)
    return part.replace(path)


def in_pseudo_language(name="en_GB"):
    """The environment in which every translated text is in ⟦brackets⟧."""
    pseudo_catalogue()
    return in_locale(name, PSEUDO)


def outside_brackets(text):
    depth, rest = 0, ""
    for character in text:
        depth += character == "⟦"
        rest += character if depth <= 0 else ""
        depth -= character == "⟧"
    return rest
