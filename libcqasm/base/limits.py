"""How much the assembler takes before it refuses. Each limit lies well above real use."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

FILE_BYTES = 256 << 20
NESTING = 200  # brackets and blocks inside one another
EXPRESSION_DEPTH = 2_000  # operators inside one another, after mappings are filled in
INCLUDE_DEPTH = 100
INCLUDES = 10_000
REINCLUDED_BYTES = 1 << 20  # of files that were included before
MACRO_DEPTH = 10_000
EXPANSION = 2_000_000  # statements and operators that macros and mappings produce
ELEMENTS = 4_000_000  # array elements that whole-array operations touch
ARRAY_SIZE = 1 << 30
QUBITS = 1 << 20
MATRIX_QUBITS = 8
CYCLES = 10**12  # of one duration
DIAGNOSTICS = 50  # errors, and as many warnings

# Those for which only time and memory speak against a larger value, by their names in --limit.
ADJUSTABLE = (
    "file-bytes",
    "includes",
    "reincluded-bytes",
    "expansion",
    "elements",
    "qubits",
    "matrix-qubits",
)


def or_raise(name: str, advice: str = "") -> str:
    """The hint for a program that has passed an adjustable limit."""
    assert name in ADJUSTABLE
    return f"{advice}{advice and ', or '}raise the limit with --limit {name}=N"


@contextmanager
def adjusted(values: Mapping[str, int]) -> Iterator[None]:
    """For the whole process, so this is for the command line alone."""
    changed = {name.upper().replace("-", "_"): value for name, value in values.items()}
    before = {name: globals()[name] for name in changed}
    globals().update(changed)
    try:
        yield
    finally:
        globals().update(before)
