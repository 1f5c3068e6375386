"""Lays the instructions of cQASM 1.x out in bundles and subcircuits."""

from __future__ import annotations

import re
from collections.abc import Sequence

from libcqasm.export.targets.common import INDENT, Names, ranges

_KEYWORDS = frozenset(
    {"break", "cond", "continue", "else", "for", "foreach", "goto", "if", "map", "qubits"}
    | {"repeat", "set", "until", "var", "version", "while"}
)
_SUBSCRIPT = re.compile(r"\[([\d:,]+)\]")


class Listing:
    """The lines of a cQASM 1.x program, as they are written."""

    def __init__(self) -> None:
        self._names = Names(_KEYWORDS)
        self._lines: list[str] = []
        self._header: tuple[str, int] | None = None  # written once its subcircuit has a line
        self._indent, self._repeats = "", 1
        self._bundle: list[str] = []
        self._number: int | None = None
        self._busy: set[int] = set()

    def begin(self, name: str, repeats: int) -> None:
        """Start a subcircuit."""
        self._close()
        headless = name == "default" and repeats == 1 and not self._lines
        self._header = None if headless else (name, repeats)

    def end(self) -> None:
        """End a subcircuit. What follows a loop gets a subcircuit of its own."""
        self._close()
        self._header = ("after", 1) if self._repeats > 1 else None

    def add(self, lines: Sequence[str], bundle: int | None) -> bool:
        """Lone instructions with the same `bundle` share one, unless they share a qubit or bit.

        Returns whether the lines joined an earlier instruction's bundle.
        """
        if not lines:
            return False
        if bundle is None or len(lines) > 1:
            self._close()
            self._write(lines)
            return False
        uses = _indices(lines[0])
        if bundle != self._number or uses & self._busy:
            self._close()
        self._bundle += lines
        self._busy |= uses
        self._number = bundle
        return len(self._bundle) > 1

    def lines(self) -> list[str]:
        """All the lines so far."""
        self._close()
        return self._lines

    def _close(self) -> None:
        bundle, self._bundle, self._busy = self._bundle, [], set()
        if len(bundle) > 1 and all(line.startswith("measure ") for line in bundle):
            qubits = (qubit for line in bundle for qubit in _indices(line))
            self._write([f"measure q[{ranges(qubits)}]"])  # OpenQL has no `measure_all`
        elif bundle:
            self._write([f"{{ {' | '.join(bundle)} }}"] if len(bundle) > 1 else bundle)

    def _write(self, lines: Sequence[str]) -> None:
        if self._header:
            (name, self._repeats), self._header, self._indent = self._header, None, INDENT
            count = f"({self._repeats})" * (self._repeats > 1)
            self._lines += [""] * bool(self._lines) + [f".{self._names.claim(name)}{count}"]
        self._lines += [self._indent + line for line in lines]


def _indices(instruction: str) -> set[int]:
    parts = (part for indices in _SUBSCRIPT.findall(instruction) for part in indices.split(","))
    ends = ([int(end) for end in part.split(":")] for part in parts)
    return {index for pair in ends for index in range(pair[0], pair[-1] + 1)}
