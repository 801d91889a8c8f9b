import os
import signal

import pytest

from spurcheck.cli.aside import aside, has_spare_core

needs_cores = pytest.mark.skipif(not has_spare_core(), reason="one core does all the work")


@needs_cores
def test_the_work_is_done_in_another_process_and_arrives_whole():
    with aside(lambda: f"{os.getpid()} ".encode() * 100_000) as result:
        words = result().split()
    assert len(words) == 100_000
    assert int(words[0]) != os.getpid()


def test_an_error_in_the_work_is_raised_here(capfd):
    with aside(lambda: bytes(1 // 0)) as result, pytest.raises(ZeroDivisionError):
        result()
    assert capfd.readouterr().err == ""


def test_the_work_is_done_here_if_the_other_process_is_killed():
    here = os.getpid()

    def work():
        if os.getpid() != here:
            os.kill(os.getpid(), signal.SIGKILL)
        return b"done"

    with aside(work) as result:
        assert result() == b"done"


@needs_cores
def test_work_that_nobody_waits_for_is_ended():
    reading, writing = os.pipe()

    def work():
        os.write(writing, str(os.getpid()).encode())
        signal.pause()

    with aside(work):
        child = int(os.read(reading, 20))
    os.close(reading), os.close(writing)
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)
