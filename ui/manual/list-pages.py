#!/usr/bin/env python3
"""list-pages.py ROOT MANIFEST DEPFILE: lists the manual's pages and pictures as resources.

The list depends on their folders, so a new page is built in without being named anywhere."""

import sys
from pathlib import Path
from xml.sax.saxutils import escape


def for_make(path: Path) -> str:
    return str(path).replace(" ", "\\ ")


def main(root: Path, manifest: Path, depfile: Path) -> None:
    docs, images = root / "docs", root / "docs/images"
    files = [root / "README.md", *sorted(docs.glob("*.md")), *sorted(images.glob("*.png"))]
    lines = "".join(f"<file>{escape(str(path.relative_to(root)))}</file>\n" for path in files)
    manifest.write_text(
        f'<gresources><gresource prefix="/org/hence/manual">\n{lines}</gresource></gresources>\n'
    )
    depfile.write_text(f"{for_make(manifest)}: {for_make(docs)} {for_make(images)}\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
