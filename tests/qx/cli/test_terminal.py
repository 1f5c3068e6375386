"""The command as a person at a terminal, or a pipe, meets it."""

import os
import select
import signal
import subprocess
import sys
import time

import pytest

from tests.support import cqasm

pty = pytest.importorskip("pty")
FOREVER = "version 2.0\nqubit q\nagain:\njmp again\n"
PATIENCE = 240  # seconds, which leaves a first run the time to compile its kernels


def start(tmp_path, text, *flags, **streams):
    (tmp_path / "p.cq").write_text(text)
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": streams.pop("no_color", "")}
    command = [sys.executable, "-m", "qx", "simulate", tmp_path / "p.cq", *flags]
    return subprocess.Popen(command, env=environment, **streams)


def on_terminal(tmp_path, text, *flags, interrupt_at=None, no_color=""):
    screen, device = pty.openpty()
    run = start(tmp_path, text, *flags, stdout=device, stderr=device, no_color=no_color)
    os.close(device)
    shown, deadline = b"", time.monotonic() + PATIENCE
    try:
        while select.select([screen], [], [], PATIENCE)[0] and (part := os.read(screen, 4096)):
            shown += part
            if time.monotonic() > deadline:  # a progress bar would keep this loop going for ever
                run.kill()
            if interrupt_at and interrupt_at in shown:
                run.send_signal(signal.SIGINT)
                interrupt_at = None
    except OSError:  # the other end has closed
        pass
    finally:
        os.close(screen)
    try:
        # After compiling, Numba has colorama reset the colours at exit, if that is installed.
        return run.wait(30), shown.decode().removesuffix("\x1b[0m")
    finally:
        run.kill()


@pytest.mark.parametrize("text", ["version 2.0\nqubit q\nh q", "version 2.0\nhh q"])
def test_colour_only_where_it_is_wanted(tmp_path, text):
    assert "\x1b[" in on_terminal(tmp_path, text)[1]
    assert "\x1b[" not in on_terminal(tmp_path, text, no_color="1")[1]


@pytest.mark.parametrize(
    ("text", "flags", "bar"),
    [
        (FOREVER, [], b"2 s"),
        ("version 2.0\nqubit q\nx q\nc-x rand() < 0.5, q", ["--shots", str(10**12)], b",000 shots"),
    ],
)
@pytest.mark.usefixtures("interruptible")
def test_a_long_run_shows_a_bar_and_ctrl_c_ends_it(tmp_path, text, flags, bar):
    status, shown = on_terminal(tmp_path, text, *flags, interrupt_at=bar)
    assert (status, shown.rstrip()[-11:]) == (130, "interrupted")
    assert "Traceback" not in shown


def test_a_closed_pipe_is_quiet(tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with start(tmp_path, "version 2.0\nagain:\nprint 1\njmp again", **pipes) as run:
        assert run.stdout.readline() == b"1\n"
        run.stdout.close()
        errors = [line for line in run.stderr if b"compiling" not in line]
        assert (errors, run.wait(30)) == ([], 141)


def test_version_and_help():
    assert cqasm("--version").stdout.startswith("cqasm 0.")
    assert "examples:\n  cqasm simulate" in cqasm("simulate", "--help").stdout
