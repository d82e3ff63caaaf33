"""Add up the JUnit reports of the given build folders, and fail if any test did."""

import json
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    marks = {child.tag for child in case}
    return "failed" if marks & {"failure", "error"} else "skipped" if "skipped" in marks else "passed"


def uncounted_failures(logs: Path) -> int:
    """Count the C test programs that ended badly, by an abort say, with no failed case in the report."""
    log, report = logs / "testlog.json", logs / "testlog.junit.xml"
    if not log.exists():
        return 0
    runs = [json.loads(line) for line in log.read_text(errors="replace").splitlines()]
    ended_badly = sum(run["result"] not in ("OK", "SKIP", "EXPECTEDFAIL") for run in runs)
    cases = ElementTree.parse(report).iter("testcase") if report.exists() else iter(())
    return max(0, ended_badly - sum(outcome(case) == "failed" for case in cases))


def main() -> int:
    counts: Counter[str] = Counter()
    for folder in sys.argv[1:]:
        for report in sorted(Path(folder).glob("meson-logs/*.junit.xml")):
            counts.update(map(outcome, ElementTree.parse(report).iter("testcase")))
        counts["failed"] += uncounted_failures(Path(folder) / "meson-logs")
    if counts["skipped"]:
        print(f"{counts['skipped']} skipped")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 1 if counts["failed"] or not counts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
