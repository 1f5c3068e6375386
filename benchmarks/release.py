"""The released version as a peer, taken from the history of this clone."""

from __future__ import annotations

import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

ROOT = Path(__file__).parent.parent
RELEASE = "5a0a706"  # the commit of version 0.1.0


@contextmanager
def released_source() -> Iterator[str | None]:
    """A temporary folder with the release's packages, or None if the history lacks it."""
    try:
        command = ["git", "archive", RELEASE]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        yield None
        return
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        yield folder
