"""Translates a Qiskit circuit to the syntax tree of cQASM, with its control flow as jumps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from qiskit import QuantumCircuit, transpile
from qiskit.circuit import CASE_DEFAULT, Instruction, Parameter
from qiskit.circuit.classical import expr, types
from qiskit.circuit.library import PermutationGate

from libcqasm.base.limits import NESTING
from libcqasm.syntax import ast
from qx.qiskit import gates
from qx.qiskit.errors import QxError
from qx.qiskit.expressions import Expressions, bits_stored, negated, word
from qx.qiskit.machines import Machine, Use
from qx.qiskit.operations import Operations, Qubits, is_small_unitary
from qx.qiskit.wires import Wires, Write, instruction, integer

# Up to so many gates under an `if` become conditional gates, which cost a cycle each either way.
_CONDITIONAL_GATES = 4
_UNROLLED = 1_000_000  # instructions in the passes of loops whose gates use the loop's parameter
_WHOLE_IN_AER = frozenset(
    {"initialize", "unitary", "diagonal", "multiplexer", "pauli", "mcx", "mcx_gray", "mcphase"}
)
_PRIMITIVES = frozenset(
    {"measure", "reset", "barrier", "delay", "store", "global_phase", "break_loop", "continue_loop"}
)
_COUNTER_TYPE = ast.TypeName("int", (integer(64),))


class Translation(NamedTuple):
    """A circuit as cQASM, and what it takes to run that and to read its counts."""

    statements: list[ast.Statement]
    qubits: list[int]  # the circuit's number for each of the program's qubits
    positions: dict[int, int]  # of each bit that may be set, from the right of a key of the counts
    uses: Sequence[Use]


class _Loop(NamedTuple):
    next_pass: str
    end: str
    places: Mapping[int, int]  # of the bits, at both of those labels


def translate(circuit: Any, machine: Machine, *, keeps_phase: bool = False) -> Translation:
    """Raises `QxError` for what the machine cannot run. All parameters must be bound."""
    if circuit.num_input_vars or circuit.num_captured_vars:
        names = ", ".join(
            v.name for v in (*circuit.iter_input_vars(), *circuit.iter_captured_vars())
        )
        raise QxError(f"the variables {names} are inputs; give them values with `add_var`")
    translator = _Translator(machine, keeps_phase)
    wires, operations = translator.wires, translator.operations
    for qubit in range(circuit.num_qubits if keeps_phase else 0):
        wires.qubit(qubit)
    translator.block(circuit, range(circuit.num_qubits), range(circuit.num_clbits))
    pragmas, positions = wires.counted()
    statements = [*wires.declarations(), *pragmas, *operations.finish()]
    return Translation(
        statements, sorted(wires.qubits), positions, [Use(*key) for key in operations.uses]
    )


class _Translator:
    def __init__(self, machine: Machine, keeps_phase: bool) -> None:
        self._machine, self._output = machine, list[ast.Statement]()
        self.wires = Wires(self._output)
        self.operations = Operations(machine, self.wires, self._output, keeps_phase)
        self._labels = (f"l{number}" for number in count())
        self._loops: list[_Loop] = []
        self._depth = self._unrolled = 0

    def block(self, circuit: Any, qubits: Sequence[int], bits: Sequence[int]) -> None:
        """Translates a circuit whose qubits and bits have these numbers."""
        if (depth := self._depth) > NESTING:
            raise QxError(f"blocks and definitions of gates are nested at most {NESTING} deep")
        self._depth += 1
        qubit_of = dict(zip(circuit.qubits, qubits, strict=True)).__getitem__
        bit_of = dict(zip(circuit.clbits, bits, strict=True))
        expressions = Expressions(self.wires, bit_of, self._output)
        apply, reads_labels = self.operations.apply, self._machine.reads_labels
        self.operations.phase(circuit.global_phase)
        for item in circuit.data:
            on = tuple(map(qubit_of, item.qubits))
            if on and item.is_standard_gate():
                apply(item.name, on, item.params, item.label if reads_labels else None)
            elif item.is_control_flow():
                self._control_flow(
                    item.operation, on, [bit_of[b] for b in item.clbits], expressions
                )
            else:
                self._other(item, on, [bit_of[bit] for bit in item.clbits], expressions)
        self._depth = depth

    def _other(self, item: Any, qubits: Qubits, bits: list[int], expressions: Expressions) -> None:
        name, kind, operations = item.name, _kind(item), self.operations
        if kind == "measure":
            operations.measure(name, qubits[0], bits[0])
        elif kind == "reset":
            operations.apply(name, qubits)
        elif kind == "barrier":
            self._barrier(qubits)
        elif kind == "delay":
            operations.delay(item.operation, qubits)
        elif kind == "store":
            expressions.store(item.operation.lvalue, expressions.value(item.operation.rvalue))
        elif kind == "global_phase":
            operations.phase(item.params[0])
        elif kind in ("break_loop", "continue_loop"):
            if not self._loops:
                raise QxError(f"`{name}` is outside any loop")
            loop, places = self._loops[-1], dict(self.wires.in_qubit)
            self.wires.before_joining(loop.places)
            self._jump(loop.end if name == "break_loop" else loop.next_pass)
            self.wires.in_qubit = places
        elif is_small_unitary(item.operation):
            name = name if self._machine.has_own_gate(name) else "unitary"
            operations.apply(name, qubits, item.operation.params, item.operation.label)
        elif self._machine.has_own_gate(name):
            operations.apply(name, qubits, self._machine.own_operands(item.operation))
        else:
            self._composite(item, qubits, bits)

    def _barrier(self, qubits: Qubits) -> None:
        if self._machine.schedule:  # Otherwise the gates start in order as it is.
            self.operations.hold(qubits, 0)

    def _composite(self, item: Any, qubits: Qubits, bits: list[int]) -> None:
        """With a noise model its parts get their errors, unless Aer would run it whole."""
        operations, outer = self.operations, self.operations.label
        self._machine.check_decomposing(item.name, item.label)
        if item.name in _WHOLE_IN_AER:
            operations.label = item.label or item.name
        parts_are_noisy = self._machine.reads_labels and not operations.label
        if parts_are_noisy or not operations.controlled(item.operation, qubits):
            self.block(_definition(item.operation), qubits, bits)
        operations.label = outer

    def _control_flow(
        self, operation: Any, qubits: Qubits, bits: list[int], expressions: Expressions
    ) -> None:
        name, blocks = operation.name, operation.blocks
        if name == "box":
            if operation.duration is not None and not self._machine.has_every_gate:
                raise QxError("a `box` with a duration is not supported; pad it with `delay`")
            self._barrier(qubits)
            self.block(blocks[0], qubits, bits)
            self._barrier(qubits)
            return
        if name == "if_else" and len(blocks) == 1 and self._is_short(blocks[0]):
            condition = expressions.condition(operation.condition)
            if isinstance(condition, ast.Operator):
                condition = expressions.kept(condition, types.Bool())
            self.operations.conditions = (condition,)
            self.block(blocks[0], qubits, bits)
            self.operations.conditions = ()
            return
        writes = {write for block in blocks for write in _writes(block, qubits, bits)}
        places, end = self.wires.before_branching(writes), next(self._labels)

        def branch(block: Any, onward: str | None = None) -> None:
            self.block(block, qubits, bits)
            self.wires.before_joining(places)
            if onward:
                self._jump(onward)

        def run_pass(body: Any) -> None:
            self._loops.append(_Loop(next(self._labels), end, places))
            branch(body)
            self._output.append(ast.Label(self._loops.pop().next_pass))

        if name == "if_else":
            otherwise = next(self._labels) if len(blocks) > 1 else end
            self._jump(otherwise, negated(expressions.condition(operation.condition)))
            branch(blocks[0], end if len(blocks) > 1 else None)
            for block in blocks[1:]:
                self._output.append(ast.Label(otherwise))
                branch(block)
        elif name == "switch_case":
            for label, block in self._dispatch(operation, expressions, end):
                self._output.append(ast.Label(label))
                branch(block, end)
        elif name == "while_loop":
            self._output.append(ast.Label(top := next(self._labels)))
            self._jump(end, negated(expressions.condition(operation.condition)))
            run_pass(blocks[0])
            self._jump(top)
        elif name == "for_loop":
            for body in self._passes(operation, expressions):
                run_pass(body)
        else:
            raise QxError(f"the control flow `{name}` is not supported")
        self._output.append(ast.Label(end))

    def _is_short(self, block: Any) -> bool:
        is_short = len(block.data) <= _CONDITIONAL_GATES and not self.operations.keeps_phase
        return is_short and all(item.is_standard_gate() for item in block.data)

    def _dispatch(self, switch: Any, expressions: Expressions, end: str) -> list[tuple[str, Any]]:
        """Jumps to the case that holds. Gives the label and the block of each."""
        subject = (
            switch.target if isinstance(switch.target, expr.Expr) else expr.lift(switch.target)
        )
        value, cases, default = expressions.kept(expressions.value(subject), subject.type), [], end
        for values, block in switch.cases_specifier():
            cases.append((label := next(self._labels), block))
            for each in values:
                if each is CASE_DEFAULT:
                    default = label
                else:
                    self._jump(label, ast.Operator("==", (value, word(each))))
        self._jump(default)
        return cases

    def _passes(self, loop: Any, expressions: Expressions) -> Iterator[Any]:
        """Yields the body of a `for` wherever it is to be written: once, unless it is unrolled."""
        values, parameter, body = loop.params
        if not isinstance(values, Sequence):
            raise QxError("a `for_loop` needs a range or a list of constants")
        is_variable = isinstance(parameter, expr.Var)
        is_used = isinstance(parameter, Parameter) and parameter in body.parameters
        if is_used or is_variable:
            self._unrolled += len(values) * max(len(body.data), 1)
            if self._unrolled > _UNROLLED:
                raise QxError(
                    f"loops that use their parameter unroll to at most {_UNROLLED:,} instructions"
                )
            for value in values:
                if is_variable:
                    expressions.store(parameter, word(value))
                yield body if is_variable else body.assign_parameters({parameter: value})
        elif len(values):
            top = next(self._labels)
            left = self.wires.variable(top, _COUNTER_TYPE)
            self._output += [ast.Set(left, integer(len(values))), ast.Label(top)]
            yield body
            self._output += [instruction("dec", left), instruction("jnz", left, ast.Name(top))]

    def _jump(self, label: str, condition: ast.Expression | None = None) -> None:
        target = ast.Name(label)
        self._output.append(
            ast.Goto(condition, target) if condition else instruction("jmp", target)
        )


def _kind(item: Any) -> str | None:
    """Which primitive it is, if any. A user's own subcircuit may have any name, even `reset`."""
    kind = gates.without_variant(item.name)
    if kind not in _PRIMITIVES or (kind == "measure" and len(item.clbits) != 1):
        return None
    is_qiskits = item.is_standard_gate() or item.operation.definition is None
    return kind if is_qiskits else None


def _writes(block: Any, qubits: Sequence[int], bits: Sequence[int]) -> Iterator[Write]:
    """All that a block may write to bits."""
    qubit_of = dict(zip(block.qubits, qubits, strict=True))
    bit_of = dict(zip(block.clbits, bits, strict=True))
    for item in block.data:
        if (kind := _kind(item)) == "store":
            yield from ((bit_of[bit], None) for bit in bits_stored(item.operation.lvalue))
        elif kind == "measure":
            yield bit_of[item.clbits[0]], qubit_of[item.qubits[0]]
        elif item.clbits:
            on, into = [qubit_of[q] for q in item.qubits], [bit_of[bit] for bit in item.clbits]
            operation = item.operation
            for inner in operation.blocks if item.is_control_flow() else [operation.definition]:
                yield from _writes(inner, on, into) if inner is not None else ()


def _definition(operation: Any) -> Any:
    """The circuit that an operation stands for."""
    # These have no definition, and have to be synthesised.
    if isinstance(operation, PermutationGate) or not isinstance(operation, Instruction):
        circuit = QuantumCircuit(operation.num_qubits, operation.num_clbits)
        circuit.append(operation, circuit.qubits, circuit.clbits)
        settings = {"optimization_level": 0, "qubits_initially_zero": False}
        return transpile(circuit, basis_gates=["u", "cx"], **settings)
    if operation.name.startswith(("save_", "set_")) and operation.definition is None:
        raise QxError(
            f"`{operation.name}` is not supported here; of Aer's instructions that save or set a "
            "state, only `save_statevector` is, outside control flow"
        )
    if operation.definition is None or operation.name == "quantum_channel":
        raise QxError(f"the instruction `{operation.name}` is not supported")
    return operation.definition
