"""The restrictions on what one instruction, and one bundle, may do at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from libcqasm.base.reporting import CompileError
from libcqasm.program import Bit, Cell, Instruction, Literal, Qubit

Spelling = Callable[[str], str]

_ON_ALL_QUBITS = ("measure_all", "prep_all")
_QUANTUM = ("gate", "measure", "prepare")


def check_bundle(instructions: Sequence[Instruction], spelling: Spelling) -> None:
    for instruction in instructions:
        if len(instruction.operands) + len(instruction.controls) > 1:
            _check_distinct(instruction, spelling)
    if len(instructions) > 1 or len(instructions[0].results) > 1:
        _check_once_only(instructions)
        _check_qubits(instructions, spelling)
        _check_writes(instructions, spelling)


def _qubits(instruction: Instruction) -> list[Qubit]:
    """The controls come first."""
    if instruction.definition.kind not in _QUANTUM:
        return []
    return [*instruction.controls, *[q for q in instruction.operands if isinstance(q, Qubit)]]


def show(place: Qubit | Bit | Cell, spelling: Spelling) -> str:
    index = f"[{place.index}]" if place.resource.size > 1 else ""
    return f"{spelling(place.resource.name)}{index}{'.b' * isinstance(place, Bit)}"


def _check_distinct(instruction: Instruction, spelling: Spelling) -> None:
    seen = set()
    for qubit in _qubits(instruction):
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
    quantum = [i for i in instructions if i.definition.kind in _QUANTUM and not _is_hold(i)]
    only_control: dict[tuple[str, int], bool] = {}
    for instruction in quantum:
        if (name := instruction.definition.name) in _ON_ALL_QUBITS and len(quantum) > 1:
            message = f"`{name}` uses every qubit, so its bundle has none left for other gates"
            raise CompileError(message, instruction.span)
        controls = len(instruction.controls) + instruction.definition.controls
        for at, qubit in enumerate(_qubits(instruction)):
            key = qubit.resource.name, qubit.index
            if key in only_control and not (only_control[key] and at < controls):
                message = f"the qubit `{show(qubit, spelling)}` is used twice in this bundle"
                raise CompileError(message, instruction.span, "only a control may be shared")
            only_control[key] = at < controls


def _is_hold(instruction: Instruction) -> bool:
    """It only keeps its qubit busy, so another instruction may use that qubit."""
    return any((mark.target, mark.name) == ("qx", "hold") for mark in instruction.annotations)


def _check_writes(instructions: Sequence[Instruction], spelling: Spelling) -> None:
    """Conditional and dynamically indexed writes are left for the simulator to check."""
    written = set()
    certain = [each for each in instructions if _is_certain(each)]
    every_bit = any(i.definition.name in _ON_ALL_QUBITS and _sets_bits(i) for i in certain)
    for instruction in instructions:
        # Two results of one instruction clash whenever it runs.
        clash = len(set(instruction.results)) < len(instruction.results)
        for place in _writes(instruction) if clash or _is_certain(instruction) else ():
            key = place.resource.name, place.index
            if key in written or (every_bit and isinstance(place, Bit)):
                message = f"`{show(place, spelling)}` is written twice in this bundle"
                raise CompileError(message, instruction.span)
            written.add(key)


def _is_certain(instruction: Instruction) -> bool:
    return all(isinstance(c, Literal) and c.value for c in instruction.conditions)


def _sets_bits(instruction: Instruction) -> bool:
    marks = ((mark.target, mark.name) for mark in instruction.annotations)
    return instruction.definition.kind == "measure" or ("qx", "clear_bit") in marks


def _writes(instruction: Instruction) -> Iterator[Cell | Bit]:
    yield from (place for place in instruction.results if isinstance(place.index, int))
    if _sets_bits(instruction):
        yield from (Bit(qubit.resource, qubit.index) for qubit in _qubits(instruction))
    steps = (step for bundle in instruction.body or () for step in bundle.instructions)
    inside = (place for step in steps if _is_certain(step) for place in _writes(step))
    yield from dict.fromkeys(place for place in inside if isinstance(place, Bit))
