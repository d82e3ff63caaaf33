"""Whatever goes wrong with a save, the message is clear and the old file is whole."""

import json
import os
import resource
import subprocess

import pytest
from paths import CLI, ROOT
from unprivileged import UNPRIVILEGED

HEART = ROOT / "puzzles/library/nonograms/heart.non"
CLINIC = ROOT / "puzzles/library/rosters/small-clinic.roster"
OLD = "the old file\n"

# A call for each writer, but for the path at its end.
WRITERS = {
    **{f"puzzle.{suffix}": ("convert", HEART) for suffix in ("non", "xml", "pdf", "png", "svg")},
    **{f"rota.{suffix}": ("convert", CLINIC) for suffix in ("roster", "csv", "xlsx", "ics", "zip", "pdf")},
    **{f"class.{suffix}": ("lesson", HEART, "--output") for suffix in ("lesson", "html", "pdf")},
    "solved.non": ("solve", HEART, "--output"),
    "graph.svg": ("pattern", "a*", "...", "--alphabet", "ab", "--svg"),
}
every_writer = pytest.mark.parametrize("name", WRITERS)


def old_file(tmp_path, name):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / name).write_text(OLD)
    return tmp_path / "out" / name


def refusal(path, before=(), **options):
    """What the writer of this file says as it fails, having left its folder as it was."""
    command = [*before, CLI, *WRITERS[path.name], path]
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 2, done.stderr
    assert list(path.parent.iterdir()) == [path] and path.read_text() == OLD
    return done.stderr


def limit_files_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@every_writer
def test_a_full_disk(tmp_path, name):
    path = old_file(tmp_path, name)
    own_mounts = ["unshare", "--map-root-user", "--mount"]
    trial = [*own_mounts, "mount", "-t", "tmpfs", "none", tmp_path]
    if subprocess.run(trial, capture_output=True).returncode != 0:
        pytest.skip("a file system cannot be mounted here")
    # The old file takes up the only page. Whatever is there afterwards is copied back out.
    script = """cd "$0" && mount -t tmpfs -o size=1 none "$0" && cp ./* "$0" && rm ./* || exit 99
                "$@"; status=$?; cp -a --no-preserve=ownership "$0/." .; exit $status"""
    said = refusal(path, [*own_mounts, "sh", "-c", script, path.parent])
    assert f"{path}: The file cannot be saved, because the disk is full." in said


@every_writer
def test_a_write_that_is_cut_short(tmp_path, name):
    said = refusal(old_file(tmp_path, name), preexec_fn=limit_files_to(40))
    assert ("temporary files" if name.endswith("xlsx") else f"{name}: The file cannot be saved") in said


def test_a_workbook_whose_parts_are_cut_short(cli, tmp_path):
    """The packed workbook would fit under the limit, but its sheet does not."""
    roster = json.loads(CLINIC.read_text()) | {"days": 200}
    (tmp_path / "long.roster").write_text(json.dumps(roster))
    path = tmp_path / "long.xlsx"
    cli("convert", tmp_path / "long.roster", path)
    whole = path.read_bytes()
    command = [CLI, "convert", tmp_path / "long.roster", path]
    done = subprocess.run(
        command, capture_output=True, text=True, preexec_fn=limit_files_to(len(whole) + 999)
    )
    assert done.returncode == 2 and "temporary files" in done.stderr and path.read_bytes() == whole


@every_writer
def test_a_read_only_folder_or_file(tmp_path, name):
    path = old_file(tmp_path, name)
    path.parent.chmod(0o555)
    assert f"{path}: The file cannot be saved, because its folder is read-only." in refusal(
        path, UNPRIVILEGED
    )
    path.parent.chmod(0o755)
    path.chmod(0o444)
    assert f"{path}: The file cannot be saved, because it is read-only." in refusal(path)


@every_writer
def test_a_link_stays_a_link(cli, tmp_path, name):
    path, link = old_file(tmp_path, name), tmp_path / name
    path.chmod(0o640)
    link.symlink_to(f"out/{name}")
    cli(*WRITERS[name], link)
    assert link.is_symlink() and path.stat().st_size > len(OLD) and path.stat().st_mode & 0o777 == 0o640


def test_links_that_lead_nowhere(cli, tmp_path):
    (tmp_path / "ahead.non").symlink_to("later.non")
    cli("convert", HEART, tmp_path / "ahead.non")
    assert (tmp_path / "ahead.non").is_symlink() and "Heart" in (tmp_path / "later.non").read_text()
    for name, target, cause in (
        ("lost.non", "gone/x.non", "does not exist"),
        ("loop.non", "loop.non", "links"),
    ):
        (tmp_path / name).symlink_to(target)
        assert cause in cli("convert", HEART, tmp_path / name, status=2).stderr
        assert (tmp_path / name).is_symlink()


@pytest.mark.parametrize("name", ["rota.roster", "class.lesson"])
def test_a_newer_version_is_neither_read_nor_replaced(cli, tmp_path, name):
    path = tmp_path / name
    cli(*WRITERS[name], path)
    newer = json.dumps(json.loads(path.read_text()) | {"version": 99, "novelty": True})
    path.write_text(newer)
    said = cli("lesson", path, "--output", tmp_path / "x.html", status=2).stderr
    assert f"{name}:1: " in said and "version 99" in said
    assert (
        f"{name}: A newer Hence saved this file in version 99" in cli(*WRITERS[name], path, status=2).stderr
    )
    assert path.read_text() == newer


@pytest.mark.parametrize("deleted", [False, True])
def test_an_input_that_another_program_changes_meanwhile(tmp_path, deleted):
    """The second input is a pipe, which holds the program up once it has read the first."""
    path, pipe = tmp_path / "pack.non", tmp_path / "pipe.non"
    path.write_text(HEART.read_text())
    os.mkfifo(pipe)
    with subprocess.Popen([CLI, "convert", path, pipe, path], stderr=subprocess.PIPE, text=True) as process:
        with pipe.open("w") as stream:
            path.unlink() if deleted else path.write_text(OLD)
            stream.write(HEART.read_text())
        said = process.stderr.read()
    if deleted:
        assert process.returncode == 0 and "moved or deleted" in said and "====" in path.read_text()
    else:
        assert process.returncode == 2 and "pack.non: Another program has changed" in said
        assert path.read_text() == OLD


def test_standard_output_gets_the_file_and_nothing_else(cli, tmp_path):
    filled = tmp_path / "filled.csv"
    cli("solve", CLINIC, "--output", filled)
    assert cli("convert", CLINIC, "-", "--format", "csv").stdout.lstrip("\ufeff").startswith("ID,2027-03-01,")
    for call in ("solve", HEART), ("mend", HEART), ("generate", "--size", "3x3"):
        done = cli(*call, "--json", "--output", "-")
        solution = json.loads(cli("check", "-", "--json", stdin=done.stdout).stdout)["grid"]
        assert json.loads(done.stderr)["grid"] == solution and "{" not in done.stdout
    repair = ["repair", CLINIC, filled, "--absent", "ann:5", "--output", "-"]
    done = subprocess.run([CLI, *repair], capture_output=True, text=True)
    assert json.loads(done.stdout)["format"] == "hence-roster" and "The cost is" in done.stderr
    assert json.loads(cli("lesson", HEART, "--output", "-").stdout)["format"] == "hence-lesson"
