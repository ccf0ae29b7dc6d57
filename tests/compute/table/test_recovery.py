import json
import os
import resource
import shutil
import signal
from collections import Counter

import psutil
import pytest

from btcurves.verify.files import plan
from support import contents, run

CURVE, FIELD = "2.2.5.1-4.1-1.1", "the field of x^2 - 2"
SEARCH = "searches/bordeaux-genus-0.json"


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def site_errors(folder, tmp_path):
    done = run("site", "--data", folder, "--out", tmp_path / "site")
    assert done.returncode == 1
    return done.stderr


@pytest.mark.parametrize(("how", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130), (signal.SIGTERM, 130)])
def test_a_killed_run_resumes_without_redoing_finished_jobs(runs, whole, tmp_path, how, status):
    process = runs.start("--jobs", 2)
    runs.wait_until(lambda: len(runs.jobs()) > 60)
    process.send_signal(how)
    assert "Traceback" not in process.communicate()[1]
    assert process.returncode == status
    runs.wait_until(lambda: all(has_ended(pid) for pid, _, _ in runs.jobs()))
    assert "has not finished" in site_errors(runs.folder, tmp_path)
    assert runs.finish("--jobs", 3)[1] == 0
    assert contents(runs.folder) == contents(whole)
    # Only the jobs that were under way are done twice.
    assert sum(count - 1 for count in Counter(name for _, _, name in runs.jobs()).values()) <= 2


def test_a_full_disk_leaves_whole_files_and_the_run_resumes(runs, whole):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))

    errors, status = runs.finish(preexec_fn=small_disk)
    assert status == 1
    assert f"btcurves: {runs.folder}" in errors.splitlines()[-1]
    written = {name: text for name, text in contents(runs.folder).items() if name.startswith("curves")}
    assert written
    assert written.items() <= contents(whole).items()
    assert runs.finish()[1] == 0
    assert contents(runs.folder) == contents(whole)
    assert sum(count - 1 for count in Counter(name for _, _, name in runs.jobs()).values()) <= os.cpu_count()


@pytest.mark.parametrize(("how", "name"), [("crash", CURVE), ("loop", FIELD)])
def test_a_worker_that_crashes_or_loops_is_replaced_and_the_job_gets_another_seed(runs, whole, how, name):
    assert runs.finish("--job-timeout", 4, fault=f"{how}:1:{name}")[1] == 0
    (first, first_seed), (second, second_seed) = ((pid, seed) for pid, seed, job in runs.jobs() if job == name)
    assert (first != second, first_seed != second_seed, has_ended(first)) == (True, True, True)
    assert contents(runs.folder) == contents(whole)


@pytest.mark.parametrize(
    ("how", "name", "reason"), [("crash", CURVE, "died"), ("loop", FIELD, "no result"), ("raise", CURVE, "on purpose")]
)
def test_a_job_that_fails_twice_is_named_and_the_rest_is_finished(runs, whole, tmp_path, how, name, reason):
    errors, status = runs.finish("--job-timeout", 2 if how == "loop" else 60, fault=f"{how}:12:{name}")
    assert status == 1
    assert f"{name} failed: " in errors
    assert reason in errors
    missing = contents(whole).keys() - contents(runs.folder).keys()
    assert missing
    assert all(path.startswith((f"curves/{CURVE}", "curves/2.2.8.1-")) for path in missing)
    statement = json.loads((runs.folder / "completeness.json").read_text())
    assert [row["complete_to_genus"] for row in statement["degrees"][:2]] == [0, None]
    assert name in site_errors(runs.folder, tmp_path)
    assert any(name in problem for problem in plan([runs.folder]).problems)
    before = len(runs.jobs())
    assert runs.finish()[1] == 0
    assert len(runs.jobs()) - before == len(missing) + (name == FIELD)
    assert contents(runs.folder) == contents(whole)


def test_a_worker_that_is_killed_from_outside_changes_nothing(runs, whole):
    process = runs.start("--jobs", 2)
    runs.wait_until(lambda: len(runs.jobs()) > 30)
    os.kill(runs.jobs()[-1][0], signal.SIGKILL)
    assert process.wait() == 0
    assert contents(runs.folder) == contents(whole)


def test_a_looping_worker_ends_even_if_its_run_was_killed(runs):
    process = runs.start("--job-timeout", 3, "--jobs", 1, fault=f"loop:12:{FIELD}")
    runs.wait_until(lambda: any(name == FIELD for _, _, name in runs.jobs()))
    process.kill()
    runs.wait_until(lambda: has_ended(runs.jobs()[-1][0]))
    assert runs.jobs()[-1][2] == FIELD


def test_two_runs_on_one_folder_take_turns(runs, whole):
    first = runs.start()
    runs.wait_until(runs.jobs)
    first.send_signal(signal.SIGSTOP)
    second = runs.start()
    assert "waiting" in second.stderr.readline()
    first.send_signal(signal.SIGCONT)
    assert (first.wait(), second.wait()) == (0, 0)
    assert contents(runs.folder) == contents(whole)
    assert set(Counter(name for _, _, name in runs.jobs()).values()) == {1}


def edit(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def test_bad_records_are_refused_by_site_and_recomputed_by_table(runs, whole, tmp_path):
    shutil.copytree(whole, runs.folder)
    cut, altered, stale, newer, gone = sorted((runs.folder / "curves").iterdir())[:5]
    cut.write_bytes(cut.read_bytes()[:500])
    edit(altered, elliptic_points=[])
    edit(stale, revision=0)
    edit(newer, format_version=2)
    gone.unlink()
    from_the_future = newer.read_bytes()
    errors = site_errors(runs.folder, tmp_path)
    for path, word in (
        (cut, "damaged"),
        (altered, "damaged"),
        (stale, "stale"),
        (newer, "has the newer"),
        (gone, "missing"),
    ):
        assert f"{path.name}: {word}" in errors
    mine = {"notes.txt": b"mine", "curves/notes.txt": b"mine", "curves/.draft.json": b"{"}
    for name, text in mine.items():
        (runs.folder / name).write_bytes(text)
    assert runs.finish()[1] == 0
    assert len(runs.jobs()) == 5
    (kept,) = (runs.folder / "newer-format").iterdir()
    assert contents(runs.folder) == contents(whole) | mine | {f"newer-format/{kept.name}": from_the_future}


@pytest.mark.parametrize("name", [SEARCH, "completeness.json"])
def test_a_damaged_record_of_the_search_is_refused_and_recomputed(runs, whole, tmp_path, name):
    shutil.copytree(whole, runs.folder)
    (runs.folder / name).write_text("{")
    assert f"{name}: damaged" in site_errors(runs.folder, tmp_path)
    assert runs.finish()[1] == 0
    assert contents(runs.folder) == contents(whole)


def test_a_curve_struck_from_the_search_and_the_folder_is_missed(runs, whole, tmp_path):
    shutil.copytree(whole, runs.folder)
    search = json.loads((runs.folder / SEARCH).read_text())
    (runs.folder / "curves" / f"{search['fields'][0]['curves'].pop()['label']}.json").unlink()
    (runs.folder / SEARCH).write_text(json.dumps(search))
    assert "counts 3 curves of degree 1" in site_errors(runs.folder, tmp_path)
    assert runs.finish()[1] == 0
    assert contents(runs.folder) == contents(whole)


def test_an_intact_folder_needs_no_job_and_a_narrower_run_loses_nothing(runs, whole):
    shutil.copytree(whole, runs.folder)
    assert (runs.finish()[1], runs.jobs()) == (0, [])
    assert runs.finish("--max-degree", 1, "--fresh")[1] == 0
    assert len(runs.jobs()) == 4
    assert contents(runs.folder) == contents(whole)
