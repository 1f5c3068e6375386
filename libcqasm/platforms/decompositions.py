"""What the reader of OpenQL platforms needs from the language that their decompositions are in."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Protocol

from libcqasm.base.limits import Limits
from libcqasm.isa.table import InstructionSet
from libcqasm.syntax import ast


class Decomposition(Protocol):
    """The parsed code that a gate is decomposed into."""

    def gate_names(self) -> list[str]:
        """The instructions that it uses, which must be defined before it is translated."""

    def translate(
        self, qubits: int, parameters: Sequence[str], instructions: InstructionSet, limits: Limits
    ) -> list[ast.Bundle]:
        """Bundles on `q0`, `q1`, ... and the parameters. Raises `CompileError` on failure."""


# Parses the text of a decomposition, or raises `CompileError`.
ReadDecomposition = Callable[[str], Decomposition]
