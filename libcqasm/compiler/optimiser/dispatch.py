"""Letting a register of constant size keep its own qubits, though an index comes at run time.

Such an operation becomes a binary search for the index, with a plain gate at each leaf. So only the
gate that is meant runs, and its timing and noise are those of a real circuit.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import replace

from libcqasm.base.source import Span
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Module,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    is_op,
    rewrite,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.types import INT, REGISTER, Array
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.environment import Environment, Value
from libcqasm.compiler.optimiser.propagate import Propagator
from libcqasm.compiler.optimiser.registers import static_sizes

_MOST_CASES = 5_000  # for one register, at four lines each; with more, the pool is far shorter


def dispatch_indices(module: Module) -> tuple[Module, set[Span | None]]:
    """Make every index constant in the registers that then need no pool.

    Also returns the places that have only such operations, where unrolling gains nothing.
    """
    statements = list(simple(module.body(module.entry)))
    made = {s.results[0] for s in statements if is_op(s, Opcode.REGISTER)}
    chosen = made - static_sizes(module).keys() - module.globals
    while chosen:
        inliner = _Inliner(CallGraph(module), chosen)
        body = inliner.run(module.body(module.entry), Environment())
        inlined = remove_dead_code(module.with_bodies({module.entry: body}))
        dispatcher = _Dispatcher(inlined.body(module.entry), chosen)
        result = inlined.with_bodies({module.entry: dispatcher.dispatched()})
        if chosen <= (kept := static_sizes(result).keys()):
            plain = {s.span for s in statements if is_op(s, Opcode.GATE) and not _unknown_places(s)}
            return result, inliner.spans - plain
        chosen &= kept
    return module, set()


def _unknown_places(op: Simple) -> list[int]:
    """Where among its arguments an operation has an index or a count that is not constant."""
    args = op.args[:4] if is_op(op, Opcode.PRAGMA) else op.args
    return [k for k, arg in enumerate(args) if isinstance(arg, Var) and arg.type is INT]


class _Inliner(Propagator):
    """Inlines the library's routines on some registers, so that their operations can be seen."""

    def __init__(self, graph: CallGraph, registers: Collection[Var]) -> None:
        super().__init__(graph)
        self._registers = registers
        self._lists: dict[Value, tuple[Operand, ...]] = {}  # what arrays of qubits were made of
        self.spans: set[Span | None] = set()

    def call(self, call: Call) -> bool:
        args = tuple(map(self.read, call.args))
        registers = (arg for arg in args if arg.type is REGISTER)
        if not call.function.in_library or not any(r in self._registers for r in registers):
            return super().call(call)
        self.spans.add(span := call.span or self.frame.span)
        if call.function.semantics is Semantics.APPLY_TO_VALID_QUBITS and self._apply(args, span):
            return True
        return self.inline(call, args, False)

    def _apply(self, args: tuple[Operand, ...], span: Span | None) -> bool:
        """Write a constant matrix as its gates."""
        register, matrix, *lists = args
        controls, targets = (self._items(qubits, span) for qubits in lists)
        if not isinstance(matrix, Const) or controls is None or targets is None:
            return False
        from libcqasm.compiler.optimiser.gates import gate_arguments, gates_of_matrix  # NumPy

        gates = gates_of_matrix(matrix.value, len(controls), len(targets))
        for gate in gates or ():
            self.emit(
                Op(Opcode.GATE, (register, *gate_arguments(gate, controls + targets)), (), span)
            )
        return gates is not None

    def operation(self, op: Op) -> bool:
        args, span = tuple(map(self.read, op.args)), op.span or self.frame.span
        if op.opcode is Opcode.CONTROLLED and (controls := self._items(args[2], span)) is not None:
            self.emit(Op(Opcode.GATE, (*args[:2], *controls, *args[3:]), (), span))
            return True
        falls_through = super().operation(op)
        if op.opcode is Opcode.PACK and op.results[0].type == Array(INT):
            self._lists[self.env.value(self.variable(op.results[0]))] = args
        return falls_through

    def _items(self, array: Operand, span: Span | None) -> list[Operand] | None:
        """The items of an array, if its length is known."""
        if isinstance(array, Const):
            return list(map(constant, array.value))
        if (items := self._lists.get(self.env.value(array))) is None:
            return None
        code = Builder(self.out, span)
        return [
            item if isinstance(item, Const) else code.load(array, [constant(k)])
            for k, item in enumerate(items)
        ]


class _Dispatcher:
    """Writes the cases of each operation, for those registers that do not have too many."""

    def __init__(self, body: list[Statement], registers: Collection[Var]) -> None:
        self._body, self._sizes = body, Counter[Operand]()
        ops = [s for s in simple(body) if isinstance(s, Op) and s.args and s.args[0] in registers]
        for op in (op for op in ops if is_op(op, Opcode.RENEW, Opcode.REPLACE)):
            size = op.args[-1].value if isinstance(op.args[-1], Const) else 0
            self._sizes[op.args[0]] = max(self._sizes[op.args[0]], min(size, _MOST_CASES))
        kinds = Opcode.GATE, Opcode.CONTROLLED, Opcode.BIT, Opcode.PRAGMA
        ops = [op for op in ops if op.opcode in kinds and self._cases(op)]
        cases = Counter[Operand]()
        for op in ops:
            cases[op.args[0]] += self._cases(op)
        self._chosen = {op for op in ops if cases[op.args[0]] <= _MOST_CASES}

    def _cases(self, op: Op) -> int:
        size, unknown = max(self._sizes[op.args[0]], 1), len(_unknown_places(op))
        if op.opcode is Opcode.CONTROLLED:
            return int(size**unknown << size - 1)
        return int(size**unknown) if unknown else 0

    def dispatched(self) -> list[Statement]:
        return rewrite(self._body, self._change)

    def _change(self, s: Simple) -> list[Statement]:
        if not isinstance(s, Op) or s not in self._chosen:
            return [s]
        if s.args[1] == constant("phase"):  # which is the same on any qubit
            return [replace(s, args=(*s.args[:2], constant(0), *s.args[3:]))]
        code, found = Builder(span=s.span), tuple(Var(v.type, "found") for v in s.results)
        if s.opcode is Opcode.CONTROLLED:
            self._by_controls(code, s)
        else:
            self._by_indices(code, replace(s, results=found))
        for result, value in zip(s.results, found, strict=True):
            code.assign(result, value)
        return code.statements

    def _by_indices(self, code: Builder, op: Op) -> None:
        """The library has checked the indices, so no case is needed for those that are invalid."""
        size, unknown = self._sizes[op.args[0]], _unknown_places(op)
        if not unknown:
            code.add(op)
            return
        at, is_span = unknown[0], op.opcode is Opcode.PRAGMA
        numbers = op.args[2:4] if is_span else op.args
        known = [n.value for n in numbers if isinstance(n, Const) and n.type is INT]
        if is_span:
            values = list(range(size - max(sum(known), 0) + 1))
        else:
            values = [qubit for qubit in range(size) if qubit not in known]

        def case(value: int) -> None:
            args = (*op.args[:at], constant(value), *op.args[at + 1 :])
            self._by_indices(code, replace(op, args=args))

        _search(code, op.args[at], values, case)

    def _by_controls(self, code: Builder, op: Op) -> None:
        """A list of controls of any length has a case for each set of qubits."""
        register, name, controls, target, *angles = op.args
        size, mask, k = self._sizes[register], code.variable("mask", constant(0)), Var(INT, "k")
        with code.count(k, constant(0), code.length(controls)):
            code.assign(mask, code.compute(Opcode.SBIT, mask, code.load(controls, [k])))

        def case(value: int) -> None:
            qubits = (constant(qubit) for qubit in range(size) if value >> qubit & 1)
            args = (register, name, *qubits, target, *angles)
            self._by_indices(code, Op(Opcode.GATE, args, (), op.span))

        own = 1 << target.value if isinstance(target, Const) and 0 <= target.value < size else 0
        _search(code, mask, [value for value in range(1 << size) if not value & own], case)


def _search(code: Builder, index: Operand, values: list[int], case: Callable[[int], None]) -> None:
    """Write `case` for the one of the rising `values` that `index` has."""
    if len(values) < 2:
        for value in values:
            case(value)
        return
    half = len(values) // 2
    is_low = code.compute(Opcode.CLT, index, values[half])
    with code.capture() as low:
        _search(code, index, values[:half], case)
    with code.capture() as high:
        _search(code, index, values[half:], case)
    code.branch(is_low, low, high)
