"""The gates that a program can name, and the steps of a call under its modifiers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, FollowOnError, count
from libcqasm.isa.table import builtin
from libcqasm.languages.openqasm import hints, powers, terms
from libcqasm.languages.openqasm import steps as st
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.expressions import Evaluator
from libcqasm.languages.openqasm.loop_values import constant_values
from libcqasm.languages.openqasm.scope import Scope
from libcqasm.languages.openqasm.standard_gates import (
    BUILT_IN,
    LIBRARIES,
    QISKIT_GATES,
    StandardGate,
    with_phase,
)
from libcqasm.languages.openqasm.steps import Step, Steps
from libcqasm.languages.openqasm.terms import Term
from libcqasm.languages.openqasm.values import FLOAT, Scalar
from libcqasm.linalg.one_qubit import wrap_angle
from libcqasm.syntax import ast

# Parameters with no special relation, of both signs and beyond a turn. A definition that agrees
# with a standard gate at all of these is taken for it.
_SAMPLES = ((0.37, 1.13, -2.71, 0.59), (-1.93, 0.23, 0.83, -2.17), (7.31, -8.39, 9.43, 6.97))
_MOST_COMPARED = 64  # steps in such a definition; Qiskit's longest is far shorter


class DefinedGate(NamedTuple):
    """A gate that the program defines."""

    parameters: int
    qubits: int
    node: qasm.GateDefinition
    size: int  # the calls in its expansion, to refuse a runaway one at once


Gate = StandardGate | DefinedGate


class Definitions:
    """The gates so far. A call is *plain* if no modifier applies to it, even from outside."""

    def __init__(self, evaluator: Evaluator, gates: dict[str, StandardGate]) -> None:
        self._evaluator, self._context = evaluator, evaluator.emitter.context
        self._gates: dict[str, Gate | None] = {**BUILT_IN[evaluator.version], **gates}
        self._own: set[str] = set(BUILT_IN[evaluator.version])  # these cannot be defined again
        self._expansions: dict[tuple[object, ...], Steps] = {}

    def include(self, library: str) -> None:
        """Add the gates of one of `LIBRARIES`. The program's own gates of the same names win."""
        self._gates = {**LIBRARIES[library], **self._gates}

    def find(self, name: str) -> Gate:
        """A gate of the program or its libraries, or else one that the platform adds."""
        if gate := self._gates.get(name) or self._of_platform(name):
            return gate
        if name in self._gates or name in self._context.reporter.poisoned_names:
            raise FollowOnError
        library = "qelib1.inc" if self._evaluator.version == 2 else "stdgates.inc"
        hint = did_you_mean(name.lower(), self._gates)
        if name in LIBRARIES[library]:
            hint = f'write `include "{library}";` first'
        elif name in self._evaluator.subroutines:
            hint = f"a subroutine takes its qubits in parentheses, as in `{name}(q);`"
        raise CompileError(f"unknown gate `{name}`", hint=hint)

    def checked(self, call: qasm.GateCall) -> Gate:
        """The gate of a call, whose operands are counted as far as that takes no evaluation."""
        try:
            gate = self.find(call.name)
            hint = None
            if gate.parameters and not call.parameters:
                hint = hints.in_parentheses(call.name)
            elif gate.qubits and not call.operands:
                hint = "the qubits of a gate follow it without parentheses, as in `cx a, b;`"
            _check_count(call.name, call.parameters, gate.parameters, "parameter", hint)
            if not call.modifiers:
                _check_count(call.name, call.operands, gate.qubits, "qubit")
        except CompileError as fault:
            raise fault.at(call.span) from None
        return gate

    def refuse_as_value(self, node: qasm.Expression) -> None:
        """Raise `CompileError` for what looks like a difference, as `gphase -pi / 2;` does."""
        while isinstance(node, qasm.Binary):
            node = node.left
        if isinstance(node, ast.Name) and self._gates.get(node.name):
            try:
                self._evaluator.scope.find(node.name, self._context.reporter)
            except CompileError:
                message = f"`{node.name}` is a gate, and has no value"
                raise CompileError(message, node.span, hints.in_parentheses(node.name)) from None

    def _of_platform(self, name: str) -> StandardGate | None:
        """The instruction of this name, if it is the platform's own."""
        entry = self._context.instructions.written.get(name)
        original = builtin().written.get(name)
        if entry is None or entry.name != name or entry.definition.kind != "gate":
            return None
        if (original and not original.since) or not entry.on_platform:
            return None
        qubits = entry.operands.count("qubit")
        targets = tuple(range(qubits))
        return StandardGate(
            len(entry.operands) - qubits, qubits, lambda *a: (Step(name, targets, a),)
        )

    # Definitions

    def define(self, node: qasm.GateDefinition) -> None:
        """Check a definition and add it. One that restates a standard gate becomes that gate."""
        if node.name in self._own:
            raise CompileError(f"the gate `{node.name}` is defined already")
        self._own.add(node.name)
        self._expansions.clear()
        self._gates[node.name] = None
        names = node.parameters + node.qubits
        if len(set(names)) < len(names):
            repeated = next(name for at, name in enumerate(names) if name in names[:at])
            raise CompileError(f"`{repeated}` appears twice in this definition")
        size = self._check(node.body, node, set(node.parameters)) if node.body else 1
        gate = DefinedGate(len(node.parameters), len(node.qubits), node, size)
        self._gates[node.name] = self._as_standard(gate) or gate

    def _check(self, statement: qasm.Statement, gate: qasm.GateDefinition, names: set[str]) -> int:
        """Raise `CompileError` at what cannot stand in a gate, and give its expanded size."""
        try:
            match statement:
                case qasm.Block():
                    return sum(self._check(each, gate, names) for each in statement.statements)
                case qasm.For():
                    return self._check(statement.body, gate, names | {statement.name})
                case qasm.NonGate("barrier" | "nop"):
                    _positions(statement.operands, gate)
                    return 1
                case qasm.GateCall():
                    return self._check_call(statement, gate, names)
                case qasm.Evaluation():
                    self.refuse_as_value(statement.value)
            raise CompileError("a gate can only hold other gates", hint="a `def` can do more")
        except CompileError as fault:
            raise fault.at(statement.span) from None

    def _check_call(self, call: qasm.GateCall, gate: qasm.GateDefinition, names: set[str]) -> int:
        if call.name == gate.name:
            raise CompileError(f"the gate `{gate.name}` cannot call itself")
        called, evaluator = self.checked(call), self._evaluator
        if len(set(_positions(call.operands, gate))) < len(call.operands):
            raise CompileError("a qubit appears twice in one gate")
        for part in qasm.walk(call.parameters):
            if isinstance(part, ast.Name) and part.name not in names:
                try:
                    Scope(evaluator.globals, is_closed=True).find(part.name, evaluator.reporter)
                except CompileError as fault:
                    raise fault.at(part.span) from None
        if evaluator.has_effects((call.parameters, call.modifiers)):
            raise CompileError("calling a subroutine from a gate is not supported")
        return 1 + (called.size if isinstance(called, DefinedGate) else 0)

    def _as_standard(self, gate: DefinedGate) -> StandardGate | None:
        name = gate.node.name
        known = QISKIT_GATES.get(name) or (None if gate.node.body else self._of_platform(name))
        if known is None or known[:2] != gate[:2] or gate.size > _MOST_COMPARED:
            return None
        if gate.node.body is None:
            return known
        phases = []
        for sample in (each[: gate.parameters] for each in _SAMPLES):
            try:
                own = self._expand(gate, sample, plain=False)
                phase = powers.phase_between(own, known.steps(*sample), gate.qubits)
            except CompileError:
                return None
            if phase is None or any(step.name == st.BARRIER for step in own):
                return None
            phases.append(phase)
        if self._evaluator.version == 2:  # it has no controls, and so no meaning for the phase
            return known
        is_constant = not any(wrap_angle(phase - phases[0]) for phase in phases)
        return with_phase(known, wrap_angle(phases[0])) if is_constant else None

    # Calls

    def steps_of(self, call: qasm.GateCall, *, plain: bool = True) -> Steps:
        """The steps of a call, on its operands in order."""
        evaluator, gate = self._evaluator, self.checked(call)
        keep = evaluator.emitter.computed
        if evaluator.subroutines and evaluator.has_effects((call.parameters, call.modifiers)):
            keep = evaluator.emitter.saved
        arguments = [self._argument(modifier) for modifier in call.modifiers]
        controls = sum(each for each in arguments if isinstance(each, int))
        title = f"{'ctrl @ ' * bool(controls)}{call.name}"
        _check_count(title, call.operands, gate.qubits + controls, "qubit")
        angles = [keep(evaluator.angle(each), terms.REAL) for each in call.parameters]
        steps = self.steps(call.name, angles, plain=plain and not call.modifiers)
        qubits = gate.qubits
        for modifier, argument in zip(call.modifiers[::-1], arguments[::-1], strict=True):
            self._context.expansion.spend(len(steps))
            if argument is None:
                steps = st.inverse(steps)
            elif isinstance(argument, int):
                steps = st.controlled(steps, argument, qubits, on=modifier.keyword == "ctrl")
                qubits += argument
            else:
                steps = powers.power(steps, qubits, argument, self._context)
        return steps

    def _argument(self, modifier: qasm.Modifier) -> Term | None:
        """None for `inv`, an integer for controls, and a real for `pow`."""
        keyword, argument, evaluator = modifier.keyword, modifier.argument, self._evaluator
        if keyword in ("ctrl", "negctrl"):
            return evaluator.constant(argument, "the number of controls", 1) if argument else 1
        if (keyword == "pow") != bool(argument):
            raise CompileError(
                f"`{keyword}` takes {'no' if argument else 'an'} argument", modifier.span
            )
        return evaluator.emitter.saved(evaluator.angle(argument), terms.REAL) if argument else None

    def steps(self, name: str, angles: Sequence[Term], *, plain: bool) -> Steps:
        """The steps of a gate. A plain one is the instruction of its name, if there is one."""
        gate = self.find(name)
        if isinstance(gate, DefinedGate):
            if not all(map(terms.is_constant, angles)):
                return self._expand(gate, angles, plain=plain)
            if (key := (name, plain, *angles)) not in self._expansions:
                self._expansions[key] = self._expand(gate, angles, plain=plain)
            return self._expansions[key]
        steps = gate.steps(*angles)
        native = self._native(name) if plain and name in QISKIT_GATES else None
        if native is None or native[:2] != gate[:2]:
            return steps
        # What a definition has beyond the phase of the standard gate stays.
        own, usual = (_global_phase(s) for s in (steps, QISKIT_GATES[name].steps(*angles)))
        return st.merged_phases([*native.steps(*angles), st.phase(own - usual)])

    def _native(self, name: str) -> StandardGate | None:
        entry = self._context.instructions.written.get(name)
        if entry and entry.since and not entry.on_platform:
            return QISKIT_GATES[name]._replace(steps=lambda *angles: (Step(name, (0, 1), angles),))
        return None if entry and entry.withdrawn else self._of_platform(name)

    def _expand(self, gate: DefinedGate, angles: Sequence[Term], *, plain: bool) -> Steps:
        node, evaluator = gate.node, self._evaluator
        if node.body is None:
            hint = "define it with `gate`, or in a gate definition file"
            raise CompileError(f"the `opaque` gate `{node.name}` cannot be run", hint=hint)
        self._context.expansion.check(gate.size)
        outer, evaluator.scope = evaluator.scope, Scope(evaluator.globals, is_closed=True)
        try:
            for name, angle in zip(node.parameters, angles, strict=True):
                evaluator.scope.bind(name, Scalar(FLOAT, angle))
            return st.merged_phases(self._body(node.body, node, plain))
        finally:
            evaluator.scope = outer

    def _body(
        self, statement: qasm.Statement, gate: qasm.GateDefinition, plain: bool
    ) -> list[Step]:
        evaluator, steps = self._evaluator, list[Step]()
        match statement:
            case qasm.Block():
                for each in statement.statements:
                    steps += self._body(each, gate, plain)
            case qasm.For():
                outer = evaluator.scope
                for value in constant_values(evaluator, statement):
                    self._context.expansion.spend(1)
                    evaluator.scope = Scope(outer)
                    evaluator.scope.bind(statement.name, value)
                    steps += self._body(statement.body, gate, plain)
                evaluator.scope = outer
            case qasm.NonGate("barrier", operands):
                named = _positions(operands, gate) or range(len(gate.qubits))
                steps.append(Step(st.BARRIER, tuple(dict.fromkeys(named))))
            case qasm.GateCall():
                try:
                    own = self.steps_of(statement, plain=plain)
                except CompileError as fault:
                    raise fault.at(statement.span) from None
                self._context.expansion.spend(len(own) // 4)  # copying a step is quick
                steps += st.moved(own, _positions(statement.operands, gate))
        return steps


def _global_phase(steps: Steps) -> float:
    angles = (step.angles[0] for step in steps if step.name == st.PHASE and not step.controls)
    return sum((angle for angle in angles if isinstance(angle, float)), 0.0)


def _positions(operands: Sequence[qasm.Expression], gate: qasm.GateDefinition) -> list[int]:
    for operand in operands:
        if not isinstance(operand, ast.Name):
            raise CompileError("the qubits of a gate cannot be indexed", operand.span)
        if operand.name not in gate.qubits:
            message = f"`{operand.name}` is not one of the qubits of `{gate.name}`"
            raise CompileError(message, operand.span, did_you_mean(operand.name, gate.qubits))
    return [gate.qubits.index(each.name) for each in operands if isinstance(each, ast.Name)]


def _check_count(
    name: str, given: Sequence[object], wanted: int, noun: str, hint: str | None = None
) -> None:
    if len(given) != wanted:
        raise CompileError(f"`{name}` takes {count(wanted, noun)}, not {len(given)}", hint=hint)
