"""Long work on another core, while this process does something else."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

Work = Callable[[], bytes]


def has_spare_core() -> bool:
    """Only Linux counts, as the other systems cannot copy a process safely."""
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


@contextmanager
def aside(work: Work) -> Iterator[Work]:
    """Starts the work in a copy of this process, and gives a function that waits for its result.

    If the copy fails, that function does the work itself, so that errors appear as they always do.
    So it does without a spare core.
    """
    if not has_spare_core():
        yield work
        return
    import multiprocessing

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def send() -> None:
        receiver.close()
        with suppress(BaseException):
            sender.send_bytes(work())

    def receive() -> bytes:
        with suppress(EOFError, OSError):
            return receiver.recv_bytes()
        return work()

    child = context.Process(target=send)
    with receiver:
        with sender, suppress(OSError):
            child.start()
        try:
            yield receive
        finally:
            if child.pid:
                child.kill()
                child.join()
