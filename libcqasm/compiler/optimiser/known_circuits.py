"""The part of partial evaluation that finds circuits: for oracles, and for constant matrices.

What needs NumPy is imported late, as most Quark programs can do without.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Function,
    Loop,
    Op,
    Operand,
    Statement,
    Var,
    constant,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import OPERATOR, TENSOR
from libcqasm.compiler.optimiser.binding_time import BindingTimes
from libcqasm.compiler.optimiser.environment import RunTimeValue
from libcqasm.compiler.optimiser.propagate import Checkpoint
from libcqasm.compiler.optimiser.specialise import LARGE_ARRAY, Specialiser
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.synthesis.boolean import TooIntricateError, truth_table, xor_gates

if TYPE_CHECKING:
    from libcqasm.compiler.optimiser.operators import Operator

_MOST_ORACLE_INPUTS = 16  # qubits; the function is evaluated for each of their values
_FEW_ORACLE_INPUTS = 6  # for these, one value at a time is quicker than importing NumPy
_ORACLE_STEPS = 150_000  # for one value at a time, which take under a second
_MOST_ORACLE_GATES = 2_000  # more take longer to assemble than the oracle's loop takes to run
_ENTRIES_FOR_A_STEP = 16  # folding so many takes about as long as visiting a statement


@lru_cache(8)  # a search applies the same oracle in each round
def _oracle_gates(values: tuple[int, ...], inputs: int, size: int) -> list[Gate] | None:
    """The gates on a register of `size`; None if a value does not fit, or they are too many."""
    if any(y >> size - inputs for y in set(values)):
        return None
    outputs = range(max(values).bit_length() - 1, -1, -1)
    tables = {size - 1 - bit: truth_table(y >> bit & 1 for y in values) for bit in outputs}
    try:
        gates = xor_gates(tables, range(inputs))
    except TooIntricateError:
        return None
    return gates if len(gates) <= _MOST_ORACLE_GATES else None


class CircuitSpecialiser(Specialiser):
    """A specialiser that also works out oracles, and keeps formulas for QLang's matrices."""

    def __init__(self, graph: CallGraph, binding_times: BindingTimes) -> None:
        super().__init__(graph, binding_times)
        self.operators: dict[Statement, Operator] = {}  # the left side of a product, where known
        self._tables: dict[tuple[Function, int, str], list[int] | None] = {}

    def loop(self, loop: Loop) -> bool:
        calls = [s for s in simple(loop.body) if isinstance(s, Call)]
        match calls:
            case [oracle, step] if step.function.semantics is Semantics.ORACLE_STEP:
                if self.is_static(step) and self._write_oracle(oracle, step):
                    return bool(self.unroll(loop))  # only its test is left, which ends it
        return super().loop(loop)

    def _write_oracle(self, oracle: Call, step: Call) -> bool:
        """Write the gates for all the passes of an oracle's loop, if its values are constant."""
        register, count, _, counter, _ = step.args
        register, count = self.read(register), self.read(count)
        size = self._size_of(register)
        if not isinstance(count, Const) or not 0 <= count.value <= min(size, _MOST_ORACLE_INPUTS):
            return False
        before, inputs = Checkpoint(self), count.value
        values = self._table(oracle, inputs)
        gates = None if values is None else _oracle_gates(tuple(values), inputs, size)
        for gate in gates or ():
            operands = register, constant(gate.name), *map(constant, gate.qubits)
            self.emit(Op(Opcode.GATE, operands, (), step.span))
        if gates is None or self.exhausted():
            before.restore()
            return False
        assert isinstance(counter, Var)
        self.assign(self.variable(counter), constant(1 << inputs), step.span)
        return True

    def _table(self, oracle: Call, inputs: int) -> list[int] | None:
        """The oracle's value for each input; None if anything of it is left to run time."""
        function = oracle.function
        seen = {
            variable: self.env.value(variable) for variable in self.graph.read_globals[function]
        }
        constants = {variable: x for variable, x in seen.items() if isinstance(x, Const)}
        if self.graph.written_globals[function] or len(constants) < len(seen):
            return self._evaluate_in_turn(oracle, inputs)
        key = function, inputs, repr(list(constants.values()))
        if key not in self._tables:
            values = None
            if inputs > _FEW_ORACLE_INPUTS:
                from libcqasm.compiler.optimiser.tabulate import tabulate

                values = tabulate(function, 1 << inputs, constants)
            if values is None:
                before = Checkpoint(self)
                values = self._evaluate_in_turn(oracle, inputs)
                before.restore()
            if values is None and self.is_speculating:
                return None  # it may only have lacked steps
            self._tables[key] = values
        return self._tables[key]

    def _evaluate_in_turn(self, oracle: Call, inputs: int) -> list[int] | None:
        values, size = list[int](), self.size
        with self.trial(1, _ORACLE_STEPS):
            for x in range(1 << inputs):
                if self.exhausted() or not self.inline(oracle, (constant(x),), True):
                    break
                y = self.read(oracle.results[0])
                if self.size > size or not isinstance(y, Const):
                    break
                values.append(y.value)
        return values if len(values) == 1 << inputs else None

    def _size_of(self, register: Operand) -> int:
        """The size of a register that is sure to have no alias; else 0."""
        value = self.env.value(register)
        is_new = isinstance(value, RunTimeValue) and value.is_new_register
        return self.env.sizes.get(value, 0) if isinstance(value, RunTimeValue) and is_new else 0

    def simplify(self, opcode: Opcode, args: tuple[Operand, ...]) -> Operand | None:
        value = self.env.value(args[0]) if opcode is Opcode.LOAD else None
        if isinstance(value, RunTimeValue) and value.operator and isinstance(args[1], Const):
            return constant(value.operator.shape[args[1].value])  # programs read only the shape
        return super().simplify(opcode, args)

    def call(self, call: Call) -> bool:
        function = call.function
        if function.in_library and any(arg.type == TENSOR for arg in call.args):
            self._call_on_matrices(call, tuple(map(self.read, call.args)))
            return True
        if function.semantics is Semantics.APPLY_MATRIX and self._apply_known(call):
            return True
        return super().call(call)

    def fold(self, call: Call, args: tuple[Operand, ...]) -> Const | None:
        constants = [arg for arg in args if isinstance(arg, Const)]
        is_dense = call.function.semantics and call.results[0].type == OPERATOR
        if is_dense and len(constants) == len(args) and self.is_static(call):
            from libcqasm.compiler.optimiser.dense_matrices import fold_dense

            if not self.exhausted() and (matrix := fold_dense(call.function.semantics, constants)):
                self.steps += len(matrix.value[2]) // _ENTRIES_FOR_A_STEP
                return matrix
        return super().fold(call, args)

    def _apply_known(self, call: Call) -> bool:
        """A constant unitary on valid qubits needs no taking apart at run time."""
        register, *others = map(self.read, call.args)
        known = [arg.value for arg in others if isinstance(arg, Const)]
        if len(known) < len(others) or not self.is_static(call) or self.exhausted():
            return False
        from libcqasm.compiler.optimiser.gates import gate_arguments, gates_of_matrix

        matrix, controls, targets = known
        qubits, size = controls + targets, self._size_of(register)
        if len(set(qubits)) < len(qubits) or not all(0 <= qubit < size for qubit in qubits):
            return False
        gates = gates_of_matrix(matrix, len(controls), len(targets))
        for gate in gates or ():
            operands = register, *gate_arguments(gate, list(map(constant, qubits)))
            self.emit(Op(Opcode.GATE, operands, (), call.span or self.frame.span))
        return gates is not None

    def _call_on_matrices(self, call: Call, args: tuple[Operand, ...]) -> None:
        """Unless it is folded, the call stays, and goes later if only its formula is used."""
        from libcqasm.compiler.optimiser.operators import Operator

        semantics = call.function.semantics
        known = [
            value.operator if isinstance(value, RunTimeValue) else Operator.of(value)
            for value in map(self.env.value, args)
        ]
        formula = Operator.apply(semantics, known)
        folded = self._fold_vector(call, formula) if formula else self._fold_number(call, args)
        if folded:
            self.assign(self.variable(call.results[0]), folded, call.span or self.frame.span)
            return
        if result := self.residualise_call(call, args, formula is not None):
            result.operator = formula
        on_ket = not isinstance(known[-1], Operator) or known[-1].shape[1] == 1
        if semantics is Semantics.PRODUCT and isinstance(known[0], Operator) and on_ket:
            self.operators[self.out[-1]] = known[0]

    def _fold_vector(self, call: Call, formula: Operator) -> Const | None:
        """Other than basis states, only those are folded that a circuit may start from."""
        from libcqasm.compiler.optimiser.constant_kets import fold_sum, fold_vector, is_basis_state

        is_needed = self.is_static(call) and not self.exhausted()
        if not is_needed and formula.semantics in (Semantics.SUM, Semantics.SCALE):
            return None
        vector = fold_vector(formula)
        if not vector and (vector := fold_sum(formula)):
            self.steps += formula.shape[0] ** 2 // _ENTRIES_FOR_A_STEP  # for a gate's matrix
        if not vector:
            return None
        self._charge_for(vector)
        return vector if is_needed or is_basis_state(vector) else None

    def _fold_number(self, call: Call, args: Sequence[Operand]) -> Const | None:
        """A norm, an entry or the like, if a circuit depends on it."""
        from libcqasm.compiler.optimiser.gates import as_constant

        if call.function.semantics or not self.is_static(call) or self.exhausted():
            return None
        constants = []
        for arg in args:
            value = self.env.value(arg)
            formula = value.operator if isinstance(value, RunTimeValue) else None
            small = formula and formula.shape[0] * formula.shape[1] <= LARGE_ARRAY
            if formula and small and not formula.has_gates and formula.entries is not None:
                arg = Const(TENSOR, (*formula.shape, (as_constant(formula.entries),)))
            constants.append(arg)
            self._charge_for(arg)
        return self.fold(call, tuple(constants))

    def _charge_for(self, value: Operand) -> None:
        if isinstance(value, Const) and value.type == TENSOR:
            self.steps += sum(len(factor[2]) for factor in value.value[2]) // _ENTRIES_FOR_A_STEP
