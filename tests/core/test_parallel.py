import gc
import os
import sys

import pytest

from anchorbim.core.collector import paused_collection
from anchorbim.core.parallel import in_batches, own_process

ITEMS = range(103)
forks = pytest.mark.skipif(sys.platform != "linux", reason="one process does all")


@pytest.fixture
def three_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1, 2}, raising=False)
    with own_process():
        yield


def signed(batch):
    return [(item, os.getpid()) for item in batch]


def is_gone(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def test_another_program_is_never_forked():
    assert list(in_batches(signed, ITEMS, 10)) == signed(ITEMS)


def test_windows_uses_one_process(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    with own_process():
        assert list(in_batches(signed, ITEMS, 10)) == signed(ITEMS)


@forks
def test_results_keep_their_order_and_no_process_is_left(three_cores):
    items, pids = zip(*in_batches(signed, ITEMS, 10), strict=True)
    assert items == tuple(ITEMS)
    assert len(set(pids)) == 3
    assert all(map(is_gone, set(pids) - {os.getpid()}))


@pytest.mark.parametrize("count", [0, 1, 30])
def test_short_work_stays_in_this_process(three_cores, count):
    assert list(in_batches(signed, range(count), 10)) == signed(range(count))


def test_an_error_in_a_copy_is_raised_here(three_cores):
    with pytest.raises(ZeroDivisionError):
        list(in_batches(lambda batch: [1 / (item - 45) for item in batch], ITEMS, 10))


def test_the_work_of_a_copy_that_dies_is_done_here(three_cores):
    first = os.getpid()

    def work(batch):
        if os.getpid() != first and batch[0] > 30:
            os._exit(1)
        return list(batch)

    assert list(in_batches(work, ITEMS, 10)) == list(ITEMS)


@forks
def test_a_refused_fork_is_no_error(three_cores, monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert list(in_batches(signed, ITEMS, 10)) == signed(ITEMS)


def test_the_collector_is_left_as_it_was_found():
    with pytest.raises(KeyError), paused_collection():
        with paused_collection():
            pass
        assert not gc.isenabled()
        raise KeyError
    assert gc.isenabled()
    assert gc.get_freeze_count() == 0
