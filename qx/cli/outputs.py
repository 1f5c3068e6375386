"""A command's output files, which replace the old ones together and only if it succeeds."""

from __future__ import annotations

import io
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple, Self

from libcqasm.base.diagnostics import CqasmError, Diagnostic, for_stream
from libcqasm.base.reader import was_read
from libcqasm.base.source import Location

STANDARD_OUTPUT = "-"
_MOST_LINKS = 40  # in a row, as on Linux


class _Draft(NamedTuple):
    name: str  # as the user gave it
    target: Path
    path: Path


class Outputs:
    """Files are written as drafts, which take their places when the block ends without an error."""

    def __init__(self) -> None:
        self._drafts: list[_Draft] = []
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        with self._cleanup:
            if failure is None:
                sys.stdout.flush()  # the last other thing that can fail
                self._replace_all()

    def write(self, texts: Mapping[str, str]) -> None:
        """Write each text under its name. Streams come last, as they cannot be taken back."""
        for name in texts:
            check_writable(name)
        streams = [name for name in texts if _is_stream(name)]
        for name, text in texts.items():
            if name not in streams:
                with _blaming(name):
                    self._write_draft(name, text)
        for name in streams:
            _write_stream(name, texts[name])

    def _write_draft(self, name: str, text: str) -> None:
        target = Path(os.path.realpath(name))
        draft = self._temporary_beside(target)
        with _open(draft, "x") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(text)
        self._drafts.append(_Draft(name, target, draft))

    def _replace_all(self) -> None:
        with ExitStack() as undo:
            for index, (name, target, draft) in enumerate(self._drafts):
                # Where case is ignored, two new names prove to be one only once the file exists.
                if any(is_same_file(name, earlier.name) for earlier in self._drafts[:index]):
                    raise _unwritable(name, "another output goes to the same file")
                with _blaming(name):
                    is_last = index == len(self._drafts) - 1
                    backup = self._back_up(target) if target.exists() and not is_last else None
                    draft.replace(target)
                if backup:
                    undo.callback(backup.replace, target)
                elif not is_last:
                    undo.callback(target.unlink)
            undo.pop_all()

    def _back_up(self, target: Path) -> Path:
        backup = self._temporary_beside(target)
        try:
            os.link(target, backup)
        except OSError:  # Not every file system has hard links.
            shutil.copy2(target, backup)
        return backup

    def _temporary_beside(self, target: Path) -> Path:
        path = target.with_name(f".cqasm-{os.urandom(6).hex()}.tmp")
        self._cleanup.callback(_remove, path)
        return path


def set_encodings() -> None:
    """Redirected output is UTF-8, as our files are. A terminal gets escapes for what it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def write_output(name: str | None, text: str) -> None:
    """Write a command's only output; without a name, to standard output."""
    with Outputs() as outputs:
        outputs.write({STANDARD_OUTPUT if name is None else name: text})


def check_writable(name: str) -> None:
    """Refuse, before any long work, what is sure to fail or to destroy an input."""
    if name == STANDARD_OUTPUT:
        return
    if was_read(name):
        message = "the output would replace a file that it is made from"
        raise CqasmError(Diagnostic(Location(name), message, "choose another name"))
    if os.path.isdir(name or "."):
        raise _unwritable(name, "it is a folder")
    if not os.path.isdir(os.path.dirname(name) or "."):
        raise _unwritable(name, "its folder does not exist")
    with _blaming(name), suppress(FileNotFoundError):
        os.stat(name)  # fails for a loop of links, or a name that is too long


def is_same_file(first: str, second: str) -> bool:
    """Whether two outputs lead to one place, by any spelling or link."""
    with suppress(OSError):
        return os.path.samestat(_status(first), _status(second))
    return os.path.realpath(first) == os.path.realpath(second)


def _status(name: str) -> os.stat_result:
    return os.fstat(1) if name == STANDARD_OUTPUT else os.stat(name)


def _is_stream(name: str) -> bool:
    """Whether this is a device, a pipe or a file that is open already, and so is not replaced."""
    return _descriptor(name) is not None or (os.path.exists(name) and not os.path.isfile(name))


def _descriptor(name: str) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for."""
    if name == STANDARD_OUTPUT:
        return 1
    path = name
    with suppress(OSError):  # which ends the search at the first name that is no link
        for _ in range(_MOST_LINKS):
            folder, last = os.path.split(path)
            if last.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
                return int(last) if os.path.exists(path) else None
            path = os.path.join(folder, os.readlink(path))
    for descriptor in (1, 2):  # Replacing their file would lose what is printed to it.
        with suppress(OSError):
            if os.path.isfile(name) and os.path.samestat(os.stat(name), os.fstat(descriptor)):
                return descriptor
    return None


def _write_stream(name: str, text: str) -> None:
    descriptor = _descriptor(name)
    if descriptor in (1, 2):
        stream = sys.stdout if descriptor == 1 else sys.stderr
        stream.write(for_stream(text, stream))
        return
    sys.stdout.flush()  # It may lead to the same place.
    with _blaming(name), _open(name if descriptor is None else os.dup(descriptor), "w") as file:
        file.write(for_stream(text, file))


def _open(file: str | Path | int, mode: str) -> IO[str]:
    return open(file, mode, encoding="utf-8", errors="backslashreplace", newline="\n")


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as failure:
        raise _unwritable(name, failure.strerror or str(failure)) from None


def _unwritable(name: str, reason: str) -> CqasmError:
    return CqasmError(Diagnostic(Location(name), f"cannot write this file: {reason}"))
