"""Keeping compiled code on disk.

Numba's own cache does not serve, for three reasons. It notices changes only in the file of the
cached function, not in those compiled into it. Its shared index lets two first runs at once pair a
signature with the wrong code. And before it loads anything it imports its whole compiler, which is
a third of the time of a small run.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import pickle
import re
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, compiler, config, serialize

_PACKAGE = Path(__file__).parent.parent
_OURS = ("qx", "libcqasm")
_IMPORT = re.compile(
    r"^ *(?:from ([\w.]+) )?import (\((?:#.*|[^)])*\)|(?:\\\r?\n|.)*)", re.MULTILINE
)
_MEMBER = re.compile(r"([\w.]+)( as \w+)?")


class DiskCache(caching.NullCache):  # type: ignore[misc]
    """A file for each signature, named after everything that its code depends on."""

    def __init__(self, function: Callable[..., Any]) -> None:
        assert function.__closure__ is None
        self._function = function
        # Read now: by the first call, the files may be newer than the code that was imported.
        self._sources = _sources(function.__module__)

    def holds(self, signature: Any, context: Any) -> bool:
        """Whether there is a file for this signature."""
        name = self._name(signature, context.codegen())
        return any(os.path.isfile(folder / name) for folder in _folders())

    def load_overload(self, signature: Any, context: Any) -> Any:
        for folder in _folders():
            with contextlib.suppress(OSError):
                stored = (folder / self._name(signature, context.codegen())).read_bytes()
                if _digest(stored[32:]) == stored[:32]:
                    return compiler.CompileResult._rebuild(context, *pickle.loads(stored[32:]))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:
            return
        data = serialize.dumps(result._reduce())
        for folder in _folders():
            with contextlib.suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                with tempfile.TemporaryDirectory(dir=folder) as drafts:
                    draft = Path(drafts, "draft")
                    draft.write_bytes(_digest(data) + data)
                    draft.replace(folder / self._name(signature, result.codegen))
                return

    def _name(self, signature: Any, codegen: Any) -> str:
        module, name = self._function.__module__, self._function.__name__
        tools = numba.__version__, sys.implementation.cache_tag, config.BOUNDSCHECK
        target = codegen.magic_tuple(), config.OPT, config.LOOP_VECTORIZE, config.SLP_VECTORIZE
        key = self._sources, [str(kind) for kind in signature], target, tools
        return f"{module}.{name}-{_digest(repr(key).encode()).hex()[:24]}"


def writable_folder() -> Path | None:
    """The folder in which new code will be kept, if there is any."""
    for folder in _folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder):
                return folder
    return None


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def _folders() -> list[Path]:
    """The one that the user names; else their own, and last the package's if that is writable."""
    if chosen := os.environ.get("CQASM_CACHE_DIR") or config.CACHE_DIR:
        return [Path(chosen)]
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [*[Path(home, "cqasm")] * os.path.isabs(home), _PACKAGE / "__pycache__"]


@cache
def _sources(module: str) -> list[bytes]:
    """The digests of a module, and of all those of ours that it imports, however indirectly."""
    found = [module]
    for name in found:
        found += [other for other in _read(name)[1] if other not in found]
    return [_read(name)[0] for name in found]


@cache
def _read(module: str) -> tuple[bytes, list[str]]:
    """A module's digest, and the names that it may import; nothing for a name that is no module."""
    path = _PACKAGE.parent.joinpath(*module.split("."))
    is_package = path.is_dir()
    try:
        text = (path / "__init__.py" if is_package else path.with_suffix(".py")).read_bytes()
    except OSError:
        return b"", []
    package = module if is_package else module.rpartition(".")[0]
    return _digest(text), imported_names(text.decode(), package)


def imported_names(text: str, package: str) -> list[str]:
    """Whatever of ours a module of `package` imports, in any form and at any depth.

    Parsing the files whole would slow the start of every run, so a pattern finds the statements.
    A test holds it to Python's parser on every file.
    """
    names: list[str] = []
    for source, members in _IMPORT.findall(text):
        listed = [name for name, _ in _MEMBER.findall(re.sub("#.*", "", members))]
        if source:
            source = resolve_name(source, package)
            listed = [source, *(f"{source}.{name}" for name in listed)]
        names += (name for name in listed if name.partition(".")[0] in _OURS)
    return list(dict.fromkeys(names))
