"""Add up the JUnit reports of the given build folders, and fail if any test did."""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    marks = {child.tag for child in case}
    return "failed" if marks & {"failure", "error"} else "skipped" if "skipped" in marks else "passed"


def main() -> int:
    counts: Counter[str] = Counter()
    for folder in sys.argv[1:]:
        for report in sorted(Path(folder).glob("meson-logs/*.junit.xml")):
            counts.update(map(outcome, ElementTree.parse(report).iter("testcase")))
    if counts["skipped"]:
        print(f"{counts['skipped']} skipped")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 1 if counts["failed"] or not counts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
