"""How much the assembler takes before it refuses. Each limit lies well above real use.

The constants are fixed, because Python's stack or the formats depend on them. The rest, where only
time and memory speak against a larger value, are the fields of `Limits`.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

NESTING = 200  # brackets and blocks inside one another
EXPRESSION_DEPTH = 2_000  # operators inside one another, after mappings are filled in
INCLUDE_DEPTH = 100  # files that include or import one another
MACRO_DEPTH = 10_000  # macro calls inside one another
ARRAY_SIZE = 1 << 30  # elements of one resource
CYCLES = 10**12  # of one duration
DIAGNOSTICS = 50  # errors, and as many warnings
LARGEST_LIMIT = 1 << 40  # beyond any machine's memory, and still a valid `len`


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How large a program may be, as in `assemble(text, limits=Limits(qubits=50))`."""

    file_bytes: int = 256 << 20
    """The size of each file that is read."""
    includes: int = 10_000
    """How many times files may be included."""
    reincluded_bytes: int = 1 << 20
    """The total size of the includes that repeat an earlier one."""
    expansion: int = 2_000_000
    """How many statements and operators the macros and mappings may produce."""
    elements: int = 4_000_000
    """How many elements the operations on whole arrays may touch."""
    qubits: int = 1 << 20
    """How many qubits the program may declare."""
    matrix_qubits: int = 8
    """How many qubits one matrix may act on."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) is not int:
                raise TypeError(f"the limit `{name}` must be an int, not {value!r}")
            if not 1 <= value <= LARGEST_LIMIT:
                raise ValueError(f"the limit `{name}` must be from 1 to 2**40, not {value}")


DEFAULT_LIMITS = Limits()

# The fields of `Limits`, as `--limit` spells them.
ADJUSTABLE = tuple(field.name.replace("_", "-") for field in fields(Limits))


def limit_hint(name: str, advice: str = "") -> str:
    """The hint for a program that has passed an adjustable limit: `advice`, or to raise it."""
    assert name in ADJUSTABLE
    return f"{advice}{advice and ', or '}raise the limit with --limit {name}=N"
