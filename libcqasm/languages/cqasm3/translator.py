"""Checks the statements of a cQASM 3.0 program, and translates them to the 2.0 tree.

Declared bits become booleans. Nothing in 3.0 reads them, so an outcome is left in its qubit's
measurement bit until that is about to be overwritten or the program ends. A circuit that measures
last then never waits for a result, and its shots can be sampled from one run.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import assert_never

from libcqasm.assembler.context import Context, Names
from libcqasm.base import limits
from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.reporting import CompileError, Reporter, count
from libcqasm.base.source import Source, Span
from libcqasm.isa.table import InstructionSet
from libcqasm.languages.cqasm3 import tree as v3
from libcqasm.languages.cqasm3.gates import Form, Gates
from libcqasm.languages.cqasm3.parser import QuickParser, parse
from libcqasm.languages.cqasm3.plain_gates import PLAIN_OR_LINE, PlainGates
from libcqasm.languages.dialects.bundling import (
    Step,
    bundle_up,
    check_distinct,
    hold,
    pair_up,
    quantum_step,
)
from libcqasm.languages.dialects.evaluator import Evaluator
from libcqasm.languages.dialects.functions import V3_FUNCTIONS
from libcqasm.languages.dialects.values import (
    Kind,
    Place,
    Places,
    Value,
    Whole,
    new_register,
    number,
)
from libcqasm.linalg.matrices import unit
from libcqasm.syntax import ast
from libcqasm.syntax.versions import read_any_version

_CONSTANTS = {"pi": math.pi, "tau": math.tau, "eu": math.e}
_NO_PHASE = 1e-14
_BASES = {(1.0, 0.0, 0.0): "measure_x", (0.0, 1.0, 0.0): "measure_y", (0.0, 0.0, 1.0): "measure_z"}


def read(source: Source, context: Context) -> list[ast.Statement]:
    """The same program in cQASM 2.0. Raises `CqasmError` with every error found."""
    if version := read_any_version(source):
        version.warn_if_newer(0, context.reporter)
    reporter = context.reporter
    if not reporter.known_errors and (quick := read_quickly(source, context)) is not None:
        return quick
    translator = _Translator(context.instructions, reporter)
    for statement in parse(source, reporter):
        try:
            translator.translate(statement)
        except CompileError as fault:
            reporter.error(fault, statement.span)
    statements = translator.finish()
    reporter.check()
    return statements


def read_quickly(source: Source, context: Context) -> list[ast.Statement] | None:
    """The same by shortcuts, which keep no positions of operands; None if there is a diagnostic."""
    reporter = Reporter(context.reporter.limits)
    translator = _Translator(context.instructions, reporter)
    try:
        translator.translate_lines(source, QuickParser(source, reporter))
    except (CompileError, CqasmError):
        return None
    return None if reporter.failed or reporter.warned else translator.finish()


class _Scope(Evaluator):
    def __init__(self, reporter: Reporter) -> None:
        super().__init__(V3_FUNCTIONS, (Kind.BOOL, Kind.INT, Kind.REAL), _CONSTANTS, reporter)
        self.statement: Span | None = None

    def apply(self, name: str, arguments: Sequence[Value]) -> Value:
        if any(isinstance(argument, Places | Whole) for argument in arguments):
            raise CompileError("an expression cannot use a qubit or a bit")
        result = super().apply(name, arguments)
        match name, result, arguments:
            case "/", int(), (int(a), int(b)) if a % b and self.statement:
                message = f"{a} / {b} is {result}, because both are integers"
                self.reporter.warn(CompileError(message, self.statement, f"write `{a}.0 / {b}`"))
        return result


class _Translator:
    def __init__(self, instructions: InstructionSet, reporter: Reporter) -> None:
        self._instructions, self._gates = instructions, Gates(instructions)
        self._scope, self._names = _Scope(reporter), Names()
        self._output: list[ast.Statement] = []
        self._bit_registers: list[str] = []
        self._forms: dict[object, Form] = {}
        self._touched: set[Place] = set()
        self._phase = 0.0  # what the instructions so far leave out
        # The outcomes that are still to be copied, from both ends.
        self._qubit_of: dict[Place, Place] = {}
        self._bit_of: dict[Place, tuple[Place, Span]] = {}

    def translate_lines(self, source: Source, parser: QuickParser) -> None:
        """Translate a whole file, its plain gates by the shortcut. It raises at the first error."""
        plain, output = PlainGates(self._gates, self._scope.names, self._touched), self._output
        for line in PLAIN_OR_LINE.finditer(source.text):
            gate, name, angle, first, second, other = line.groups()
            span = Span(source, *line.span(1 if gate else 6))
            if gate and (found := plain.translate(name, angle, first, second)):
                instruction, operands, phase = found
                operation = ast.Operation(instruction, operands, (), (), (), span)
                output.append(ast.Bundle((operation,), (), span))
                if phase:
                    self._leave_out(phase, 1)
            elif text := gate or other:
                for statement in parser.parse(text, span):
                    self.translate(statement)
                self._scope.reporter.check()

    def translate(self, node: v3.Statement) -> None:
        is_first, self._scope.statement = self._scope.statement is None, node.span
        match node:
            case v3.Gate():
                self._output += bundle_up(self._gate(node), node.span)
            case v3.Measurement():
                self._output += bundle_up(self._measure(node), node.span)
            case v3.NonGate():
                self._output += bundle_up(self._non_gate(node), node.span)
            case v3.Declaration():
                self._declare(node)
            case v3.Asm():
                data = {"backend": node.backend, "text": node.text}
                self._output.append(ast.Directive("asm", "block", data, span=node.span))
            case v3.Version():
                if not is_first:
                    raise CompileError("the version line must come first, and only once")
            case _:
                assert_never(node)

    def finish(self) -> list[ast.Statement]:
        if copies := self._copies(list(self._bit_of)):
            self._output += bundle_up(copies, copies[-1].operations[0].span)
        if abs(self._phase) > _NO_PHASE:
            # Ahead of the gates, so that a circuit that measures last still does.
            first = next(at for at, s in enumerate(self._output) if isinstance(s, ast.Bundle))
            self._output.insert(first, ast.Directive("com", "global_phase", {"angle": self._phase}))
        return [*self._output, ast.Directive("qx", "counts", {"bits": self._bit_registers})]

    def _declare(self, node: v3.Declaration) -> None:
        scope, kind = self._scope, Kind.QUBIT if node.keyword == "qubit" else Kind.BOOL
        if node.name in scope.names:
            raise CompileError(f"`{node.name}` is declared already")
        scope.bind(node.name, None)
        what = "the size of a register"
        size = (
            scope.integer(node.size, what, 1, scope.reporter.limits.qubits) if node.size else None
        )
        register = new_register(self._names, kind, node.name, size)
        scope.bind(node.name, Whole(kind, register) if size else Places(kind, (register[0],)))
        self._output.append(register.declaration(node.span))
        if kind is Kind.BOOL:
            self._bit_registers.append(register.name)

    def _qubits(self, node: ast.Expression) -> tuple[Place, ...]:
        return self._scope.places(node, Kind.QUBIT, "this operand")

    def _gate(self, node: v3.Gate) -> list[Step]:
        scope, gate = self._scope, self._gates.find(node.name)
        _check_count(node.name, node.parameters, len(gate.parameters), "parameter")
        values = [
            scope.constant(parameter, kind, f"a parameter of `{node.name}`")
            for parameter, kind in zip(node.parameters, gate.parameters, strict=True)
        ]
        modifiers = [
            (
                m.function,
                scope.constant(m.arguments[0], Kind.REAL, "an exponent") if m.arguments else 1,
            )
            for m in node.modifiers
        ]
        if (form := self._forms.get(key := (node.name, *values, *modifiers))) is None:
            form = self._forms[key] = self._gates.form(gate, values, modifiers)
        title = f"ctrl.{node.name}" if form.control else node.name
        _check_count(title, node.operands, gate.qubits + form.control, "operand")
        lanes = pair_up([self._qubits(operand) for operand in node.operands])
        if form.phase:
            self._leave_out(form.phase, len(lanes))
        return [self._step(form, lane, node.span) for lane in lanes]

    def _leave_out(self, phase: float, times: int) -> None:
        turn = cmath.phase(cmath.rect(1, phase))  # exact even for a huge angle
        self._phase = math.remainder(self._phase + turn * times, math.tau)

    def _step(self, form: Form, qubits: Sequence[Place], span: Span) -> Step:
        if len(qubits) > 1:
            check_distinct(qubits)
        self._touched.update(qubits)
        controls, targets = qubits[: form.control], qubits[form.control :]
        conditions = tuple([ast.Member(control.node, "q") for control in controls])
        operands = (*[target.node for target in targets], *form.operands)
        operation = ast.Operation(form.entry.name, operands, (), conditions, (), span)
        step = quantum_step(form.entry, [operation], [targets])
        step.controls = [*controls, *step.controls]
        return step

    def _measure(self, node: v3.Measurement) -> list[Step]:
        bits = self._scope.places(node.bits, Kind.BOOL, "the result of a measurement")
        lanes, forms = pair_up([bits, self._qubits(node.qubits)]), self._along(node.axis)
        for bit in bits:
            self._forget(bit)
        steps: list[Step] = []
        for bit, qubit in lanes:
            self._forget(bit)  # it may be named twice
            steps += self._copies([qubit])
            steps += [self._step(form, [qubit], node.span) for form in forms]
            self._qubit_of[bit], self._bit_of[qubit] = qubit, (bit, node.span)
        return steps

    def _along(self, axis: Sequence[ast.Expression]) -> list[Form]:
        """The instructions that measure along an axis, and leave the eigenstate that was found."""
        lookup = self._instructions.lookup
        if not axis:
            return [Form(lookup("measure_z"))]
        _check_count("measure", axis, 3, "parameter")
        x, y, z = (self._scope.constant(part, Kind.REAL, "a part of an axis") for part in axis)
        x, y, z = unit((x, y, z))
        if (x, y, z) in _BASES:
            return [Form(lookup(_BASES[x, y, z]))]
        theta, phi = math.atan2(math.hypot(x, y), z), math.atan2(y, x)
        to_z = Form(lookup("r"), tuple(map(number, (-theta, 0.0, -phi))))
        back = Form(lookup("r"), tuple(map(number, (theta, phi, 0.0))))
        return [to_z, Form(lookup("measure_z")), back]

    def _forget(self, bit: Place) -> None:
        if qubit := self._qubit_of.pop(bit, None):
            del self._bit_of[qubit]

    def _copies(self, qubits: Iterable[Place]) -> list[Step]:
        steps = []
        for qubit in qubits:
            if qubit in self._bit_of and qubit.bit:
                bit, span = self._bit_of[qubit]
                self._forget(bit)
                copy = ast.Operation("mov", (qubit.bit.node,), (bit.node,), span=span)
                steps.append(Step([copy], writes=[bit], reads=[qubit.bit]))
        return steps

    def _non_gate(self, node: v3.NonGate) -> list[Step]:
        qubits, cycles = self._qubits(node.qubits), 0
        if node.keyword == "wait":
            _check_count("wait", node.parameters, 1, "parameter")
            cycles = self._scope.integer(node.parameters[0], "the time to wait", 0, limits.CYCLES)
        if node.keyword in ("wait", "barrier"):
            return [Step([hold(qubit, cycles, node.span)], writes=[qubit]) for qubit in qubits]
        steps, form = [], Form(self._instructions.lookup("prep_z"))
        for qubit in qubits:
            if node.keyword == "init" and qubit in self._touched:
                hint = "`reset` returns a qubit to 0 at any time"
                raise CompileError(
                    f"`{qubit}` cannot be initialised after its first use", hint=hint
                )
            steps.append(self._step(form, [qubit], node.span))
        return steps


def _check_count(name: str, given: Sequence[object], wanted: int, noun: str) -> None:
    if len(given) != wanted:
        raise CompileError(f"`{name}` takes {count(wanted, noun)}, not {len(given)}")
