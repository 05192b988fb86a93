import subprocess
import sys
import time

import psutil
import pytest

from gsviz.jobs import pool as pools
from gsviz.jobs.pool import Pool
from tests.jobs import sample_tasks as tasks

PATIENCE = 60


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(pools, "SHORT_SECONDS", 0.3)
    monkeypatch.setattr(pools, "GRACE_SECONDS", 0.1)
    made = Pool(cache_bytes=4000)
    yield made
    made.close()


def done(job):
    assert job.wait(PATIENCE)
    return job


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def worker_of(job):
    eventually(lambda: job.progress[0] == 0.5)
    return int(job.progress[1])


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("leaves", [False, True], ids=["cancelled", "tab closed"])
def test_an_unwanted_job_leaves_no_process(pool, tmp_path, leaves):
    wanted = [True]
    job = pool.submit(tasks.until_released, tmp_path / "never", is_wanted=lambda: bool(wanted))
    pid = worker_of(job)
    wanted.clear() if leaves else job.cancel()
    eventually(lambda: is_gone(pid))
    assert done(job).cancelled


def test_the_deadline_ends_a_job(tmp_path):
    pool = Pool(deadline=0.2)
    assert "Stopped after 0.2 s" in done(pool.submit(tasks.until_released, tmp_path / "x")).error
    pool.close()


def test_each_way_of_failing_gives_a_message_and_the_pool_goes_on(pool):
    expected = {
        "input": "Row 3",
        "bug": "ZeroDivisionError",
        "memory": "out of memory",
        "exit": "stopped",
    }
    for how, says in expected.items():
        assert says in done(pool.submit(tasks.fail, how)).error
    assert done(pool.submit(tasks.process_id)).value > 0


def test_the_cache_is_used_and_bounded(pool):
    first = done(pool.submit(tasks.noisy, 900)).value
    assert done(pool.submit(tasks.noisy, 900)).value == first
    for size in range(901, 906):
        done(pool.submit(tasks.noisy, size))
    assert done(pool.submit(tasks.noisy, 900)).value != first


def test_long_jobs_never_take_every_worker_and_all_finish(pool, tmp_path):
    gates = [tmp_path / str(at) for at in range(pools.WORKERS + 1)]
    jobs = [pool.submit(tasks.until_released, gate) for gate in gates]
    assert done(pool.submit(tasks.process_id)).value > 0
    assert not any(job.wait(0) for job in jobs)
    for gate in gates:
        gate.touch()
    assert [done(job).value for job in jobs] == ["released"] * len(jobs)


def test_a_busy_worker_dies_with_its_server(tmp_path):
    script = f"""
import time
from gsviz.jobs.pool import Pool
from tests.jobs.sample_tasks import until_released
job = Pool().submit(until_released, {str(tmp_path / "never")!r})
while job.progress[0] != 0.5:
    time.sleep(0.02)
print(job.progress[1], flush=True)
time.sleep(100)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as server:
        pid = int(server.stdout.readline())
        assert not is_gone(pid)
        server.kill()
    eventually(lambda: is_gone(pid))
