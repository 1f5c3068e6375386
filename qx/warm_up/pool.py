"""Running the exercises side by side. Numba compiles on one thread, so each needs a process."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Generator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

_LOOK = 0.2  # seconds between looks at Ctrl-C, which does not end a wait on Windows


class ExerciseError(Exception):
    """A worker has failed; the text has its last words."""


def run_all(after: Mapping[str, str | None], workers: int) -> Generator[str, None, None]:
    """Run each exercise once the one that it maps to is done, and yield the names as they end.

    However this generator ends, no worker outlives it.
    """
    waiting, done = list(after), set[str | None]([None])
    running: dict[Future[tuple[bytes, bytes]], tuple[str, subprocess.Popen[bytes]]] = {}
    with ThreadPoolExecutor(workers) as readers:
        try:
            while waiting or running:
                for name in [n for n in waiting if after[n] in done][: workers - len(running)]:
                    waiting.remove(name)
                    process = _start(name)
                    running[readers.submit(process.communicate)] = name, process
                for future in wait(running, _LOOK, FIRST_COMPLETED).done:
                    name, process = running.pop(future)
                    if process.returncode:
                        said = future.result()[0].decode(errors="replace").strip().splitlines()
                        cause = said[-1] if said else f"exit status {process.returncode}"
                        raise ExerciseError(f"compiling for {name} failed: {cause}")
                    done.add(name)
                    yield name
        finally:
            for _, process in running.values():
                process.kill()


def _start(name: str) -> subprocess.Popen[bytes]:
    # With our own import path, the worker compiles the very package that is running here.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "qx.warm_up", name],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
