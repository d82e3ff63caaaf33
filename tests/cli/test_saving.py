"""Whatever goes wrong with a save, the message is clear and the old file is whole."""

import json
import os
import resource
import signal
import socket
import struct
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


def test_a_roster_may_replace_one_of_a_later_version_that_is_known(cli, tmp_path):
    for version in 3, 1:
        cli("convert", ROOT / f"tests/cli/released/version-{version}.roster", tmp_path / "rota.roster")
        assert json.loads((tmp_path / "rota.roster").read_text())["version"] == version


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
    assert (
        cli("convert", CLINIC, "-", "--format", "csv").stdout.lstrip("\ufeff").startswith('"ID",2027-03-01,')
    )
    for call in ("solve", HEART), ("mend", HEART), ("generate", "--size", "3x3"):
        done = cli(*call, "--json", "--output", "-")
        solution = json.loads(cli("check", "-", "--json", stdin=done.stdout).stdout)["grid"]
        assert json.loads(done.stderr)["grid"] == solution and "{" not in done.stdout
    repair = ["repair", CLINIC, filled, "--absent", "ann:5", "--output", "-"]
    done = subprocess.run([CLI, *repair], capture_output=True, text=True)
    assert json.loads(done.stdout)["format"] == "hence-roster" and "The points" in done.stderr
    assert json.loads(cli("lesson", HEART, "--output", "-").stdout)["format"] == "hence-lesson"


@pytest.fixture
def dead_pipe():
    """The end of a pipe whose reader has gone, as `head` does."""
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize(
    "call",
    [
        ("solve", HEART, HEART, "--output", "out.non"),
        ("solve", "filled.roster", "--output", "out.csv"),
        ("mend", HEART, "--output", "out.non"),
        ("repair", CLINIC, "filled.roster", "--absent", "ann:5", "--output", "out.csv"),
        ("convert", HEART, HEART, "out.mk"),
        ("generate", "--size", "3x3", "--output", "out.mk"),
        ("lesson", "two.non", "--output", "out.lesson"),
        ("pattern", "a*", "...", "--alphabet", "ab", "--dot", "-", "--svg", "out.svg"),
    ],
    ids=lambda call: call[0],
)
def test_the_file_is_written_though_nobody_reads_the_report(cli, tmp_path, dead_pipe, call):
    if "filled.roster" in call:
        cli("solve", CLINIC, "--output", tmp_path / "filled.roster")
    (tmp_path / "two.non").write_text("====\n".join([HEART.read_text()] * 2))
    done = subprocess.run([CLI, *call], cwd=tmp_path, stdout=dead_pipe, stderr=dead_pipe)
    assert (tmp_path / call[-1]).stat().st_size > 0
    # A file that was meant for standard output has not arrived. Otherwise the status is the answer's.
    read = subprocess.run([CLI, *call], cwd=tmp_path, capture_output=True)
    assert done.returncode == (2 if "-" in call else read.returncode)


def test_standard_output_gets_the_file_though_nobody_reads_the_report(dead_pipe):
    done = subprocess.run([CLI, "solve", HEART, "--output", "-"], stdout=subprocess.PIPE, stderr=dead_pipe)
    assert done.returncode == 0 and b'saved "' in done.stdout


def test_with_no_file_to_write_it_ends_with_its_reader(dead_pipe):
    for call in ("solve", HEART), ("convert", HEART, "-"):
        assert subprocess.run([CLI, *call], stdout=dead_pipe).returncode == -signal.SIGPIPE


@pytest.mark.parametrize("mode", ["a", "w"])
@pytest.mark.parametrize(
    "name", ["/dev/stdout", "/dev/stderr", "/dev/fd/1", "/proc/self/fd/2", "/proc/thread-self/fd/1", "link"]
)
def test_a_descriptor_is_written_where_it_stands(cli, tmp_path, name, mode):
    (tmp_path / "link").symlink_to("/dev/stdout")
    with (tmp_path / "log").open(mode) as log:
        print("before", file=log, flush=True)
        command = [CLI, "convert", HEART, name, "--format", "non"]
        subprocess.run(command, cwd=tmp_path, stdout=log, stderr=log, check=True)
        print("after", file=log)
    assert (tmp_path / "log").read_text() == f"before\n{cli('convert', HEART, '-').stdout}after\n"
    assert len(list(tmp_path.iterdir())) == 2


def test_other_descriptors(cli, tmp_path):
    heart, path = cli("convert", HEART, "-").stdout, old_file(tmp_path, "log")
    command = [CLI, "convert", HEART, "--format", "non"]
    with path.open() as stream:
        assert subprocess.run([*command, "/dev/stdin"], stdin=stream).returncode == 2
    with path.open("a") as stream:
        subprocess.run([*command, f"/proc/{os.getpid()}/fd/{stream.fileno()}"], check=True)
    assert path.read_text() == OLD + heart
    ours, theirs = socket.socketpair()
    with ours, theirs:
        subprocess.run([*command, "/dev/stdout"], stdout=theirs, check=True)
        assert ours.recv(9999).decode() == heart


@pytest.mark.parametrize("suffix", ["non", "xml", "png", "roster", "csv"])
def test_a_forgotten_output_loses_nothing(cli, tmp_path, suffix):
    rosters = suffix in ("roster", "csv")
    others = ("shop.roster", "ward.roster") if rosters else ("key.non", "mug.non")
    first, second, last = (tmp_path / f"a{n}.{suffix}" for n in range(3))
    source = CLINIC if rosters else HEART
    for given, path in zip((source.name, *others), (first, second, last), strict=True):
        cli("convert", source.with_name(given), path)
    size = ("--size", "9x9") if suffix == "png" else ()
    replaced = []
    for number, given in enumerate((first, second), 1):
        replaced.append(last.read_bytes())
        assert f"kept as {last}.~{number}~." in cli("convert", given, last, *size).stderr
    assert [path.read_bytes() for path in sorted(tmp_path.glob("*~"))] == replaced


def test_a_backup_is_made_only_if_something_would_be_lost(cli, tmp_path):
    key, pack, rota = HEART.with_name("key.non"), tmp_path / "pack.non", tmp_path / "rota.roster"
    for call in [
        *[(HEART, pack), (HEART, pack), (pack, key, pack), (key, HEART, pack, "--solution")],
        *[(pack, pack, "--blank"), (CLINIC, rota), (CLINIC, rota, "--solution")],
        *[(HEART, tmp_path / "a.mk"), (HEART, tmp_path / "a.mk"), (HEART, tmp_path / "a.svg")],
        (key, tmp_path / "a.svg"),
    ]:
        assert "kept as" not in cli("convert", *call).stderr
    assert not list(tmp_path.glob("*~"))
    assert "kept as" in cli("convert", pack, pack, "--puzzle", "1").stderr
    assert "kept as" in cli("convert", CLINIC, rota, rota).stderr  # the format holds only the first
    pack.write_text(key.read_text().replace("width", "wdith"))
    assert "pack.non.~2~" in cli("convert", HEART, pack).stderr


ACL = "system.posix_acl_access"


def acl(user):
    """The owner and this user may write, and the group may only read."""
    entries = [(1, 6, -1), (2, 6, user), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


@pytest.mark.parametrize("has_acl", [True, False])
def test_the_acl_and_attributes_stay_as_they_were(cli, tmp_path, has_acl):
    path = old_file(tmp_path, "solved.non")
    path.chmod(0o660)
    try:
        os.setxattr(path, "user.note", b"a\0b")
        os.setxattr(path, "user.empty", b"")
        os.setxattr(path.parent, "system.posix_acl_default", acl(1234))
        if has_acl:
            os.setxattr(path, ACL, acl(4321))
    except OSError:
        pytest.skip("this file system has no ACLs or extended attributes")

    def access():
        return path.stat().st_mode, {name: os.getxattr(path, name) for name in os.listxattr(path)}

    before = access()
    cli(*WRITERS[path.name], path)
    assert path.read_text() != OLD and access() == before
    cli("convert", HEART, path.with_name("new.non"))
    assert os.getxattr(path.with_name("new.non"), ACL) == acl(1234)
