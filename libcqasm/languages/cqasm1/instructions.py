"""Translates the instructions of cQASM 1.x, one at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from libcqasm.assembler.semantics.matrices import check_shape
from libcqasm.base import limits
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.foreign_syntax import instruction_hint
from libcqasm.base.reporting import CompileError, count
from libcqasm.isa.durations import duration_on
from libcqasm.isa.spellings import spellings
from libcqasm.isa.table import Entry, InstructionSet
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.cqasm1.pragmas import Pragmas
from libcqasm.languages.cqasm1.scope import Scope, read_bit
from libcqasm.languages.dialects.bundling import Step, check_distinct, hold, pair_up, quantum_step
from libcqasm.languages.dialects.values import (
    Computed,
    Kind,
    Place,
    Places,
    Rows,
    Value,
    Whole,
    computed,
    kind_of,
    matrix,
    number,
)
from libcqasm.syntax import ast

Steps = list[Step | ast.Statement]

_CLEAR_BIT = ast.shared(ast.Directive("qx", "clear_bit"))
_IDLE = ("skip", "wait", "qwait", "nop")
_WITHOUT_EFFECT = ("noise", "decoherence", "qec")  # read and dropped by QX's older reader
_QUANTUM = ("gate", "measure", "prepare")


class Instructions:
    """Translates the instructions of one program for an instruction set.

    `unversioned` allows what only QX's older reader took and would hide a mistake elsewhere.
    """

    def __init__(self, scope: Scope, instructions: InstructionSet, *, unversioned: bool) -> None:
        self._scope, self._instructions, self._unversioned = scope, instructions, unversioned
        self.pragmas = Pragmas(scope)
        self._unconditional: dict[str, Callable[[v1.Instruction], Steps]] = {
            **dict.fromkeys(self.pragmas.readers, lambda node: [self.pragmas.translate(node)]),
            **dict.fromkeys(_IDLE, self._wait),
            **dict.fromkeys(_WITHOUT_EFFECT if unversioned else (), self._ignore),
            "barrier": lambda node: self._hold(node, node.operands, 0),
            "pragma": self._pragma,
        }
        self._classical = {"set": self._set, "not": self._not, "print": self._print}
        self._entries = {
            name: entry
            for name, entry in instructions.in_dialects.items()
            if entry.definition.kind in _QUANTUM or (entry.inline and not entry.results)
        }

    def translate(self, node: v1.Instruction) -> Steps:
        """The 2.0 operations of one instruction, in order and not yet put into bundles."""
        if handler := self._unconditional.get(node.name):
            if node.conditions:
                raise CompileError(f"`{node.name}` cannot have a condition")
            return handler(node)
        if node.conditions or node.name in ("cx", "cz"):
            node = self._gather_conditions(node)
        tests = self._scope.conditions(node.conditions) if node.conditions else []
        steps = self._classical.get(node.name, self._quantum)(node)
        if tests is None:
            return []
        if tests and len(steps) > 1:  # an earlier step may change what the condition reads
            return [*self._latched(tests, steps, node)]
        return [*(_conditioned(steps, tests) if tests else steps)]

    def _gather_conditions(self, node: v1.Instruction) -> v1.Instruction:
        """Bits before a gate's qubits are conditions: `c-x b0, b1, q2`, and the old `cx b0, q1`."""
        if node.name in self._classical:
            return node
        kinds = [kind_of(self._scope.evaluate(operand)) for operand in node.operands]
        bits = next((at for at, kind in enumerate(kinds) if kind is not Kind.BOOL), 0)
        if not bits:
            return node
        name = node.name if node.conditions else node.name.removeprefix("c")
        conditions = node.conditions + node.operands[:bits]
        return v1.Instruction(name, node.operands[bits:], conditions, node.annotations, node.span)

    def _latched(
        self, tests: list[Computed], steps: list[Step], node: v1.Instruction
    ) -> list[Step]:
        copies = [self._scope.variable(Kind.BOOL, "condition", node.span) for _ in tests]
        latches = [
            _assign(copy.items, test, node) for copy, test in zip(copies, tests, strict=True)
        ]
        return latches + _conditioned(steps, list(map(computed, copies)))

    # Gates, preparations and measurements

    def _quantum(self, node: v1.Instruction) -> list[Step]:
        name, operands = node.name, node.operands
        if name not in self._entries:
            if (spelling := spellings().get(name)) is None:
                known = [*self._entries, *self._unconditional, *self._classical, *spellings()]
                hint = (
                    instruction_hint(name, known)
                    or did_you_mean(name, known)
                    or "a platform's own gates need its file, `--gates`"
                )
                raise CompileError(f"unknown instruction `{name}`", hint=hint)
            name = spelling.instruction
            if spelling.angle is not None:
                _check_count(node, 1, "qubit")
                operands += (number(spelling.angle),)
        if name == "measure" and not operands:
            name = "measure_all"
        entry = self._instructions.lookup(name)
        if entry.definition.kind == "measure" and len(operands) == 2 == len(entry.operands) + 1:
            return self._measure_into(entry, node)
        if entry.name == "cr" and len(operands) == 2 and self._unversioned:
            operands += (self._implied_angle(operands),)
        return [self._operate(entry, operands, node)]

    def _operate(
        self, entry: Entry, operands: Sequence[ast.Expression], node: v1.Instruction
    ) -> Step:
        scope, kinds = self._scope, entry.operands
        if entry.repeated:
            kinds *= max(1, len(operands) // len(kinds))
        if len(operands) != len(kinds):
            usage = ", ".join(entry.operands) + ", ..." * entry.repeated
            message = f"`{node.name}` takes {count(len(kinds), 'operand')}, not {len(operands)}"
            raise CompileError(message, hint=f"write `{f'{node.name} {usage}'.strip()}`")
        columns: list[Sequence[Place]] = []
        others: list[ast.Expression | None] = []  # None where a qubit goes
        reads: set[Place] = set()
        for kind, operand in zip(kinds, operands, strict=True):
            if kind == "qubit":
                columns.append(scope.use(scope.places(operand, Kind.QUBIT, "this operand")))
                others.append(None)
            else:
                others.append(self._parameter(entry, kind, operand, reads))
        lanes = pair_up(columns) if columns else [()]
        if len(lanes) > 1 or len(columns) > 1:
            check_distinct([qubit for lane in lanes for qubit in lane])
        annotations = scope.annotations(node.annotations)
        if entry.definition.kind == "prepare":
            annotations += (_CLEAR_BIT,)
        operations = []
        for lane in lanes:
            qubits = iter(lane)
            filled = tuple([other or next(qubits).node for other in others])
            operations.append(ast.Operation(entry.name, filled, (), (), annotations, node.span))
        step = quantum_step(entry, operations, lanes)
        step.reads = scope.use(reads)
        if device := self._instructions.platform.device:
            step.on_device = {}
            for lane in lanes:
                cycles = duration_on(device, entry, [scope.chip_qubit(qubit) for qubit in lane])
                step.on_device |= dict.fromkeys(lane, cycles)
        return step

    def _parameter(
        self, entry: Entry, kind: str, node: ast.Expression, reads: set[Place]
    ) -> ast.Expression:
        scope = self._scope
        if kind == "axis":
            return ast.Name(scope.constant(node, Kind.AXIS, "this operand").name)
        if kind == "matrix":
            return matrix(_one_qubit_matrix(scope.constant(node, Kind.MATRIX, "this operand")))
        value: Value
        if kind == "integer":
            value = scope.typed(node, Kind.INT, f"the k of `{entry.name}`")
            if entry.name == "crk":  # 2 pi / 2^k here, but pi / 2^k in 2.0
                value = scope.apply("-", [value, 1])
        elif kind == "angle":
            value = scope.typed(node, Kind.REAL, "an angle")
        else:
            value = scope.evaluate(node)
        if isinstance(value, float):
            return number(value)
        _, parts, places, size = computed(value)
        scope.budget.spend(size - 1)
        reads |= places
        return parts[0]

    def _implied_angle(self, operands: Sequence[ast.Expression]) -> ast.Expression:
        control, target = (self._scope.places(q, Kind.QUBIT, "this operand")[0] for q in operands)
        return number(math.ldexp(math.tau, min(0, target.index - control.index)))

    def _measure_into(self, entry: Entry, node: v1.Instruction) -> list[Step]:
        """OpenQL's `measure q[i], b[j]` writes `b[j]` and leaves `b[i]` as it was."""
        scope, (source, target) = self._scope, node.operands
        measurement = self._operate(entry, [source], node)
        owns = [
            qubit.bit for qubit in scope.places(source, Kind.QUBIT, "this operand") if qubit.bit
        ]
        bits = scope.use(scope.places(target, Kind.BOOL, "the result of a measurement"))
        saves, copies, restores, stores = [], [], [], []
        for own, bit in pair_up([owns, bits]):
            if own is not bit:
                old, new = (scope.variable(Kind.BOOL, n, node.span) for n in ("kept", "outcome"))
                saves.append(_assign(old.items, read_bit(own), node))
                copies.append(_assign(new.items, read_bit(own), node))
                restores.append(_assign([own], computed(old), node))
                stores.append(_assign([bit], computed(new), node))
        return [*saves, measurement, *copies, *restores, *stores]

    # Classical instructions

    def _set(self, node: v1.Instruction) -> list[Step]:
        scope, (target, source) = self._scope, node.operands
        if (kind := kind_of(scope.evaluate(target))) is Kind.QUBIT:
            raise CompileError(
                "a qubit cannot be assigned to", target.span, "`map` gives it another name"
            )
        places = scope.use(scope.places(target, kind, "the target of an assignment"))
        if kind is Kind.BOOL and len(places) > 1:
            raise CompileError(f"an assignment writes one bit, not {len(places)}", target.span)
        value = computed(scope.typed(source, kind, "the value of this assignment"))
        scope.use(value.reads)
        scope.budget.spend(value.size - 1)
        return [_assign(places, value, node, scope.annotations(node.annotations))]

    def _not(self, node: v1.Instruction) -> list[Step]:
        _check_count(node, 1, "bit")
        scope = self._scope
        bits = scope.use(scope.places(node.operands[0], Kind.BOOL, "the operand of `not`"))
        if len(set(bits)) < len(bits):
            raise CompileError("a bit appears twice in one instruction", node.operands[0].span)
        marks = scope.annotations(node.annotations)
        flips = [ast.Operation("not", (bit.node,), (), (), marks, node.span) for bit in bits]
        return [Step(flips, writes=bits, reads=bits)]

    def _print(self, node: v1.Instruction) -> list[Step]:
        operands: list[ast.Expression] = []
        for value in map(self._scope.evaluate, node.operands):
            if isinstance(value, str):
                operands.append(ast.String(value))
            else:
                self._scope.use((shown := computed(value)).reads)
                operands += shown.parts
        marks = self._scope.annotations(node.annotations)
        return [
            Step([ast.Operation("print", tuple(operands), (), (), marks, node.span)], alone=True)
        ]

    # Timing and directions to other tools

    def _wait(self, node: v1.Instruction) -> Steps:
        """`wait n`, libqasm's `wait qubits, n` and OpenQL's `wait n, qubits`."""
        scope, operands = self._scope, list(node.operands)
        if node.name == "nop":
            _check_count(node, 0, "")
            operands = [number(1)]
        elif node.name != "wait" or not operands:
            _check_count(node, 1, "cycles")
        at = -1 if kind_of(scope.evaluate(operands[0])) is Kind.QUBIT else 0
        cycles = scope.integer(operands.pop(at), "the number of cycles", 0, limits.CYCLES)
        if operands:
            return self._hold(node, operands, cycles)
        marks = scope.annotations(node.annotations)
        idle = ast.Operation("wait", (number(cycles),), (), (), marks, node.span)
        return [Step([idle], alone=True)] if cycles else []

    def _hold(self, node: v1.Instruction, operands: Sequence[ast.Expression], cycles: int) -> Steps:
        scope = self._scope
        qubits: list[Place] = []
        for operand in operands:
            value = scope.evaluate(operand)
            # OpenQL lists bits and variables too, which only keeps its scheduler from reordering.
            if kind_of(value) is Kind.QUBIT or not isinstance(value, Places | Whole):
                qubits += scope.places(operand, Kind.QUBIT, "this operand")
        check_distinct(qubits)
        if not operands:
            qubits = scope.all_qubits()
        qubits = [qubit for qubit in qubits if scope.may_hold(qubit)]
        marks = scope.annotations(node.annotations)
        holds = [hold(qubit, cycles, node.span, *marks) for qubit in qubits]
        return [Step(holds, writes=qubits, barrier=not cycles, cycles=cycles)] if holds else []

    def _pragma(self, node: v1.Instruction) -> Steps:
        _check_count(node, 0, "@interface.operation")
        return [replace(mark, span=node.span) for mark in self._scope.annotations(node.annotations)]

    def _ignore(self, node: v1.Instruction) -> Steps:
        fault = CompileError(
            f"`{node.name}` has no effect, as in QX", hint="`error_model` adds noise"
        )
        self._scope.reporter.warn(fault, node.span)
        return []


def _check_count(node: v1.Instruction, wanted: int, usage: str) -> None:
    if len(node.operands) != wanted:
        message = f"`{node.name}` takes {count(wanted, 'operand')}, not {len(node.operands)}"
        raise CompileError(message, hint=f"write `{f'{node.name} {usage}'.strip()}`")


def _conditioned(steps: list[Step], tests: Sequence[Computed]) -> list[Step]:
    conditions = tuple(test.parts[0] for test in tests)
    reads = [place for test in tests for place in test.reads]
    for step in steps:
        step.reads = [*step.reads, *reads]
        for operation in step.operations:
            operation.conditions = conditions + operation.conditions
    return steps


def _assign(
    places: Sequence[Place],
    value: Computed,
    node: v1.Instruction,
    annotations: tuple[ast.Directive, ...] = (),
) -> Step:
    if places[0].register.kind is Kind.QUBIT:  # 2.0 can only invert a measurement bit
        bit = places[0].node
        differs = ast.Operator("^^", (bit, value.parts[0]))
        flip = ast.Operation("not", (bit,), (), (differs,), annotations, node.span)
        return Step([flip], writes=places, reads=[*places, *value.reads])
    moves = [
        ast.Operation("mov", (part,), (place.node,), (), annotations, node.span)
        for place, part in zip(places, value.parts, strict=True)
    ]
    return Step(moves, writes=places, reads=value.reads)


def _one_qubit_matrix(value: Rows) -> tuple[tuple[complex, ...], ...]:
    rows = value.entries
    if len(rows) == 1 and len(rows[0]) == 8 and not any(z.imag for z in rows[0]):
        a, b, c, d = (complex(rows[0][at].real, rows[0][at + 1].real) for at in range(0, 8, 2))
        return (a, b), (c, d)
    check_shape(rows, 1, limits.DEFAULT_LIMITS)  # Any limit allows one qubit.
    return rows
