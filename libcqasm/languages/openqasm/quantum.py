"""Applies gates to the program's qubits, broadcasting them over registers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.base.reporting import CompileError
from libcqasm.languages.dialects.values import matrix
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.definitions import Definitions
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.outcomes import Qubit
from libcqasm.languages.openqasm.references import Qubits
from libcqasm.languages.openqasm.standard_gates import StandardGate
from libcqasm.languages.openqasm.steps import BARRIER, PHASE, Step, Steps
from libcqasm.program import Literal
from libcqasm.program.types import DOUBLE
from libcqasm.syntax import ast

_BARRIER = (ast.shared(ast.Directive("qx", "hold", {"cycles": 0})),)
# cQASM's names for gates with so many controls.
_CONTROLLED = {
    ("x", 1): "cnot",
    ("x", 2): "toffoli",
    ("z", 1): "cz",
    ("rz", 1): "cr",
    ("swap", 1): "fredkin",
}


class _Direct(NamedTuple):
    """A gate that is one instruction with the same operands, as most of a flat circuit is."""

    instruction: str
    qubits: int
    parameters: int
    phase: float  # which the instruction leaves out,
    phase_factors: tuple[float, ...]  # plus these times the parameters


class Circuit:
    """Adds the program's gates, resets and barriers."""

    def __init__(self, evaluator: Evaluator, definitions: Definitions) -> None:
        self._evaluator, self._emitter, self._definitions = (
            evaluator,
            evaluator.emitter,
            definitions,
        )
        self._direct: dict[str, _Direct | None] = {}

    def forget(self, name: str) -> None:
        """Note that a gate is about to be defined anew."""
        self._direct.pop(name, None)

    def apply(self, call: qasm.GateCall) -> None:
        """Add a gate call."""
        direct, emitter = self._direct.get(call.name), self._emitter
        if direct and not call.modifiers and (operands := self._direct_operands(call, direct)):
            operation = ast.Operation(direct.instruction, operands, (), (), (), emitter.span)
            emitter.output.append(ast.Bundle((operation,), (), emitter.span))
            return
        steps = self._definitions.steps_of(call)
        if call.name not in self._direct:
            self._direct[call.name] = self._as_direct(call.name)
        operands_ = [self._evaluator.qubits(operand) for operand in call.operands]
        for node, qubits in zip(call.operands, operands_, strict=True):
            is_one = qubits.is_single and qubits.choice is None
            if isinstance(node, ast.Name | ast.Index) and node.key and is_one:
                self._evaluator.scope.qubit_nodes[node.key] = qubits.items[0].node
        is_chosen = any(qubits.choice is not None for qubits in operands_)
        for chosen in self.choices(operands_):
            lanes = _lanes(chosen)
            if twice := next(filter(None, map(_repeated, lanes)), None):
                message = f"the qubit `{twice}` appears twice in one gate"
                if not is_chosen:
                    raise CompileError(message)
                emitter.fail_if(True, message)
            else:
                self._broadcast(steps, lanes)

    def _direct_operands(self, call: qasm.GateCall, direct: _Direct) -> tuple[ast.Expression, ...]:
        """The operands of the instruction, or nothing if the call needs the full checks."""
        known = self._evaluator.scope.qubit_nodes
        try:
            operands = [known[operand.key] for operand in call.operands]  # type: ignore[union-attr]
        except (KeyError, AttributeError):
            return ()
        _, qubits, parameters, phase, factors = direct
        if len(operands) != qubits or len(call.parameters) != parameters:
            return ()
        if qubits > 1 and len(set(map(id, operands))) < qubits:
            return ()
        for at, node in enumerate(call.parameters):
            angle: terms.Term
            if type(node) is ast.Number and node.literal.type is DOUBLE:
                angle = node.literal.value
            elif self._evaluator.subroutines and self._evaluator.has_effects(call.parameters):
                return ()
            elif type(node) is qasm.Unary and _is_negative_real(node):
                angle = -node.operand.literal.value  # type: ignore[union-attr]
            else:
                angle = self._evaluator.angle(node)
            if isinstance(angle, float):
                phase += factors[at] * angle
                angle = ast.Number(Literal(DOUBLE, angle))
            operands.append(terms.node(angle))
        if phase:
            self._emitter.add_phase(phase)
        return tuple(operands)

    def _as_direct(self, name: str) -> _Direct | None:
        gate = self._definitions.find(name)
        if not isinstance(gate, StandardGate):
            return None
        # The phase of a standard gate is linear, so try zeros and then each parameter alone.
        positions, phases = range(gate.parameters), []
        for only in (None, *positions):
            angles = tuple(float(at == only) for at in positions)
            steps = self._definitions.steps(name, angles, plain=True)
            is_phase = [step.name == PHASE and not step.controls for step in steps]
            if is_phase.count(False) != 1:
                return None
            instruction, targets, controls = _instruction(step := steps[is_phase.index(False)])
            if controls or step.angles != angles or targets != tuple(range(gate.qubits)):
                return None
            turns = (s.angles[0] for s, counts in zip(steps, is_phase, strict=True) if counts)
            phases.append(sum(turn for turn in turns if isinstance(turn, float)))
        factors = tuple(phase - phases[0] for phase in phases[1:])
        return _Direct(instruction, gate.qubits, gate.parameters, phases[0], factors)

    def choices(self, operands: Sequence[Qubits]) -> Iterator[Sequence[Qubits]]:
        """Each way in which the run can pick the qubits. What is added for it runs only then."""
        for at, qubits in enumerate(operands):
            if qubits.choice is not None:
                for index in self._evaluator.storage.choices(qubits.choice, len(qubits.items)):
                    picked = Qubits((qubits.items[index],), True)
                    yield from self.choices([*operands[:at], picked, *operands[at + 1 :]])
                return
        yield operands

    def _broadcast(self, steps: Steps, lanes: Sequence[Sequence[Qubit]]) -> None:
        """Lanes run side by side if they share no qubit, and otherwise in order."""
        emitter = self._emitter
        emitter.context.expansion.spend(max(len(steps) * len(lanes) - 1, 0))
        written = emitter.context.instructions.written
        apart = len({qubit for lane in lanes for qubit in lane}) == sum(map(len, lanes))
        apart = apart and not any(s.name in written and written[s.name].inline for s in steps)
        for group in [lanes] if apart else [[lane] for lane in lanes]:
            for step in steps:
                if step.name == BARRIER:
                    self.hold([lane[target] for lane in group for target in step.targets], 0)
                elif step.name != PHASE or step.controls:
                    emitter.bundle(self._operations(step, group))
                elif isinstance(step.angles[0], float):
                    emitter.add_phase(step.angles[0] * len(group))

    def _operations(self, step: Step, lanes: Sequence[Sequence[Qubit]]) -> list[ast.Operation]:
        name, targets, controls = _instruction(step)
        others = (matrix(step.matrix),) if step.matrix else tuple(map(terms.node, step.angles))
        return [
            ast.Operation(
                name,
                (*[lane[target].node for target in targets], *others),
                conditions=tuple([lane[control].control for control in controls]),
                span=self._emitter.span,
            )
            for lane in lanes
        ]

    def reset(self, qubits: Sequence[Qubit]) -> None:
        """Return qubits to 0."""
        self._emitter.bundle([self._emitter.operation("prep_z", qubit.node) for qubit in qubits])

    def hold(self, qubits: Sequence[Qubit], cycles: int) -> None:
        """Keep qubits idle together. For no cycles, that is a barrier."""
        self._emitter.bundle(self.holds(qubits, cycles))

    def holds(self, qubits: Sequence[Qubit], cycles: int) -> tuple[ast.Operation, ...]:
        """The instructions of `hold`."""
        mark = (ast.Directive("qx", "hold", {"cycles": cycles}),) if cycles else _BARRIER
        span = self._emitter.span
        return tuple(ast.Operation("i", (qubit.node,), (), (), mark, span) for qubit in qubits)


def _is_negative_real(node: qasm.Unary) -> bool:
    number = node.operand
    return node.symbol == "-" and type(number) is ast.Number and number.literal.type is DOUBLE


def _instruction(step: Step) -> tuple[str, tuple[int, ...], tuple[int, ...]]:
    """The name of a step's instruction, its qubits, and the controls that need a `c-`."""
    name, targets, controls = step.name, step.targets, step.controls
    if name == PHASE:  # under controls it turns the last of them
        name, targets, controls = "rz", controls[-1:], controls[:-1]
    if named := _CONTROLLED.get((name, len(controls))):
        return named, controls + targets, ()
    return name, targets, controls


def _lanes(operands: Sequence[Qubits]) -> list[list[Qubit]]:
    """The qubits of each gate of a broadcast."""
    sizes = dict.fromkeys(len(qubits.items) for qubits in operands if not qubits.is_single)
    if len(sizes) > 1:
        listed = " and ".join(map(str, sizes))
        raise CompileError(f"the registers must have equal sizes, but have {listed}")
    return [
        [qubits.items[0 if qubits.is_single else lane] for qubits in operands]
        for lane in range(next(iter(sizes), 1))
    ]


def _repeated(qubits: Sequence[Qubit]) -> Qubit | None:
    if len(set(qubits)) == len(qubits):
        return None
    return next(qubit for at, qubit in enumerate(qubits) if qubit in qubits[:at])
