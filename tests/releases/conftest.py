import shutil
from importlib.metadata import entry_points
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Work in a copy of the files of 0.1.0."""
    monkeypatch.chdir(shutil.copytree(Path(__file__).parent / "0.1.0", tmp_path / "stored"))


@pytest.fixture
def shell(stored, capsys, monkeypatch):
    """Run a command line in this process as its installed script would, and check its status."""

    def run(line, status=0):
        arguments = line.split()
        monkeypatch.setattr("sys.argv", arguments)
        try:
            found = entry_points(group="console_scripts")[arguments[0]].load()()
        except SystemExit as stop:
            found = stop.code
        out, err = capsys.readouterr()
        assert (found or 0) == status, err
        return SimpleNamespace(out=out, err=err)

    return run
