"""The restrictions on what one instruction, and one bundle, may do at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from libcqasm.base.reporting import CompileError
from libcqasm.program import Bit, Cell, Instruction, Literal, Qubit
from libcqasm.program.accesses import (
    QUANTUM_KINDS,
    body_instructions,
    qubits,
    qx_annotation,
    sets_bits,
    uses_all_qubits,
)

Spelling = Callable[[str], str]  # from a unique name to the name as the source wrote it


def check_bundle(instructions: Sequence[Instruction], spelling: Spelling) -> None:
    """Raise `CompileError` unless these instructions, one or more, can run at the same time."""
    for instruction in instructions:
        if len(instruction.operands) + len(instruction.controls) > 1:
            _check_distinct(instruction, spelling)
    if len(instructions) > 1 or len(instructions[0].results) > 1:
        _check_once_only(instructions)
        _check_qubits(instructions, spelling)
        _check_writes(instructions, spelling)


def show(place: Qubit | Bit | Cell, spelling: Spelling) -> str:
    """A place with a static index, as a message names it."""
    index = f"[{place.index}]" if place.resource.size > 1 else ""
    return f"{spelling(place.resource.name)}{index}{'.b' * isinstance(place, Bit)}"


def _check_distinct(instruction: Instruction, spelling: Spelling) -> None:
    seen = set()
    for qubit in qubits(instruction):
        if (key := (qubit.resource.name, qubit.index)) in seen:
            message = f"the qubit `{show(qubit, spelling)}` appears twice in one instruction"
            raise CompileError(message, instruction.span)
        seen.add(key)


def _check_once_only(instructions: Sequence[Instruction]) -> None:
    seen = set()
    for instruction in instructions:
        name, kind = instruction.definition.name, instruction.definition.kind
        if name == "wait":
            raise CompileError(
                "`wait` cannot share a bundle", instruction.span, "put it on its own line"
            )
        for what, applies in (
            ("jump, `call` or `ret`", kind == "flow"),
            ("`push`, `pop`, `call` or `ret`", kind == "stack" or name in ("call", "ret")),
            ("`qwait`", name == "qwait"),
        ):
            if applies and what in seen:
                raise CompileError(f"a bundle can hold only one {what}", instruction.span)
            if applies:
                seen.add(what)


def _check_qubits(instructions: Sequence[Instruction], spelling: Spelling) -> None:
    # `@qx hold` only keeps its qubit busy, so another instruction may use that qubit.
    quantum = [i for i in instructions if i.definition.kind in QUANTUM_KINDS]
    quantum = [i for i in quantum if not (i.annotations and qx_annotation(i, "hold"))]
    only_control: dict[tuple[str, int], bool] = {}
    for instruction in quantum:
        if uses_all_qubits(instruction) and len(quantum) > 1:
            name = instruction.definition.name
            message = f"`{name}` uses every qubit, so its bundle has none left for other gates"
            raise CompileError(message, instruction.span)
        controls = len(instruction.controls) + instruction.definition.controls
        for at, qubit in enumerate(qubits(instruction)):
            key = qubit.resource.name, qubit.index
            if key in only_control and not (only_control[key] and at < controls):
                message = f"the qubit `{show(qubit, spelling)}` is used twice in this bundle"
                raise CompileError(message, instruction.span, "only a control may be shared")
            only_control[key] = at < controls


def _check_writes(instructions: Sequence[Instruction], spelling: Spelling) -> None:
    """Conditional and dynamically indexed writes are left for the simulator to check."""
    written = set()
    certain = [each for each in instructions if _is_certain(each)]
    every_bit = any(uses_all_qubits(i) and sets_bits(i) for i in certain)
    for instruction in instructions:
        # Two results of one instruction clash whenever it runs.
        clash = len(set(instruction.results)) < len(instruction.results)
        for place in _certain_writes(instruction) if clash or _is_certain(instruction) else ():
            key = place.resource.name, place.index
            if key in written or (every_bit and isinstance(place, Bit)):
                message = f"`{show(place, spelling)}` is written twice in this bundle"
                raise CompileError(message, instruction.span)
            written.add(key)


def _is_certain(instruction: Instruction) -> bool:
    return all(isinstance(c, Literal) and c.value for c in instruction.conditions)


def _certain_writes(instruction: Instruction) -> Iterator[Cell | Bit]:
    """What it writes whenever it runs, apart from the temporaries of its body."""
    yield from (place for place in instruction.results if isinstance(place.index, int))
    if sets_bits(instruction):
        yield from (Bit(qubit.resource, qubit.index) for qubit in qubits(instruction))
    parts = filter(_is_certain, body_instructions(instruction))
    inside = (place for part in parts for place in _certain_writes(part))
    yield from dict.fromkeys(place for place in inside if isinstance(place, Bit))
