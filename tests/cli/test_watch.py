"""`run --watch`, as a real process with its output in a pipe."""

import os
import signal
import subprocess
import threading
from pathlib import Path

import pytest

from tests.support import FAILING, PASSING, command, environment, flat, with_keys, write

pytestmark = pytest.mark.skipif(os.name == "nt", reason="it sends a signal")


@pytest.fixture
def watcher():
    write("p.yaml", PASSING)
    with subprocess.Popen(
        command("run", "p.yaml", "--watch", "-f", "json", "-o", "."),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        env=environment(),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        hung = threading.Timer(120, process.kill)
        hung.start()
        yield process
        hung.cancel()
        process.kill()


def next_run(process):
    lines = []
    for line in process.stdout:
        lines.append(line)
        if line.startswith("Watching"):
            break
    return flat("".join(lines))


def save(name, text):
    """As editors do, by replacing the file."""
    Path(write("saving.tmp", text)).replace(name)


def test_it_follows_saves_until_ctrl_c(watcher):
    assert "Since the last run" not in next_run(watcher)
    save("p.yaml", "bands: [")
    assert "p.yaml:1:" in next_run(watcher)
    save("p.yaml", FAILING)
    printed = next_run(watcher)
    assert "p.yaml changed" in printed
    assert "new uhf, min_offset: 4LO-3IN now fail" in printed
    assert "FAIL: it was PASS" in printed

    save("p.yaml", with_keys("filter: {csv: parts/f.csv}", PASSING))
    assert "no such file" in next_run(watcher)
    Path("parts").mkdir()
    save("parts/f.csv", "MHz,loss\n100,1\n500,1\n")
    assert "PASS: it was FAIL" in next_run(watcher)
    with Path("parts/f.csv").open("a") as file:
        file.write("600,40\n")
    printed = next_run(watcher)
    assert "f.csv changed" in printed
    assert "PASS: as before" in printed

    watcher.send_signal(signal.SIGINT)
    assert (flat(watcher.stdout.read()), watcher.wait()) == ("Stopped watching.", 130)


def test_it_ends_when_nobody_reads(watcher):
    next_run(watcher)
    watcher.stdout.close()
    save("p.yaml", FAILING)
    assert watcher.wait() == 1
