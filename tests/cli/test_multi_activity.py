"""Qu and Curtois's multi-activity instances, written as rosters, mean what the checker takes them to."""

import json
import sys
import tarfile
import xml.etree.ElementTree as ET

import pytest
from cli.test_inrc import published, to_roster
from paths import ROOT

sys.path.append(str(ROOT / "tests/bench"))
import multi_activity  # noqa: E402

NAMES = "1_7_10_1", "10_7_20_3"


@pytest.fixture
def instances(public_data, tmp_path):
    folder = public_data("roster/multi-activity")
    with tarfile.open(folder / "instances.tar.xz") as archive:
        for member in archive:
            name = member.name.split("/")[-1]
            if name.removesuffix(".txt") in NAMES:
                (tmp_path / name).write_bytes(archive.extractfile(member).read())
    return folder


def test_published_rosters_cost_the_same_and_a_solved_one_passes(cli, checker, instances, tmp_path):
    roster = tmp_path / "x.roster"
    for name in NAMES:
        to_roster(tmp_path / f"{name}.txt", roster, "--solution", instances / f"solutions/{name}.xml")
        assert json.loads(cli("score", roster, roster, "--json").stdout)["cost"] == published(
            instances, name, "cost"
        )

    # Its least hours, less its demand, are a bound that the published roster meets.
    to_roster(tmp_path / f"{NAMES[0]}.txt", roster)
    answer = json.loads(cli("solve", roster, "--json", "--threads", 1, "--time-limit", 600).stdout)
    ET.ElementTree(multi_activity.solution_xml(answer["duties"])).write(tmp_path / "x.xml")
    verdict = json.loads(
        checker("check_multi_activity", tmp_path / f"{NAMES[0]}.txt", tmp_path / "x.xml").stdout
    )
    assert (answer["status"], answer["cost"], verdict["cost"]) == ("optimal", 383, 383)
