"""What a compiled program says of its source: the names of its registers, and what to show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from libcqasm.program import Directive, Program, Qubit
from libcqasm.program.types import QubitType

_MOST_NAMES = 3  # that are shown for one qubit, since a lane's title has little room


class Element(NamedTuple):
    """One qubit of a register of the source."""

    register: str
    place: int


def _pragmas(program: Program, name: str) -> Iterator[Directive]:
    statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
    return (
        s for s in statements if isinstance(s, Directive) and (s.target, s.name) == ("qx", name)
    )


def shows_outputs(program: Program) -> bool:
    """Whether it has `pragma qx show_outputs`: its results are what it prints, not its bits."""
    return any(_pragmas(program, "show_outputs"))


def elements_by_qubit(program: Program) -> dict[int, list[Element]]:
    """What each qubit stands for, by its number. One that is reused stands for several."""
    starts, width = {}, 0
    for resource in program.resources:
        if isinstance(resource.type, QubitType):
            starts[resource.name], width = width, width + resource.size
    found: dict[int, dict[Element, None]] = {}
    for pragma in _pragmas(program, "register"):
        assert pragma.data
        for place, qubit in enumerate(pragma.places["qubits"], pragma.data.get("first", 0)):
            assert isinstance(qubit, Qubit)
            elements = found.setdefault(starts[qubit.resource.name] + qubit.index, {})
            elements[Element(pragma.data["name"], place)] = None
    return {qubit: list(elements) for qubit, elements in found.items()}


def qubit_titles(program: Program, in_pool: Mapping[int, list[Element]]) -> tuple[str, ...]:
    """Each qubit's names in the source, or else its own. `in_pool` has those that a run gave."""
    titles = list(program.qubits)
    for qubit, listed in {**elements_by_qubit(program), **in_pool}.items():
        elements = list(dict.fromkeys(listed))
        names = [f"{register}[{place}]" for register, place in elements[:_MOST_NAMES]]
        titles[qubit] = ", ".join(names + ["..."] * (len(elements) > _MOST_NAMES))
    return tuple(titles)
