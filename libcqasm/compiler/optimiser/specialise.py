"""Inlining and unrolling, done while propagating, since each opens the way for the others."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Do,
    Function,
    Loop,
    Module,
    Operand,
    Statement,
    Var,
    constant,
    is_op,
    simple,
    walk,
)
from libcqasm.compiler.ir.types import REGISTER, TENSOR
from libcqasm.compiler.optimiser import register_facts
from libcqasm.compiler.optimiser.binding_time import Demand
from libcqasm.compiler.optimiser.facts import Facts, Unknown, Value, same
from libcqasm.compiler.optimiser.propagate import SMALL_ARRAY, Checkpoint, Frame, Propagator

if TYPE_CHECKING:
    from libcqasm.compiler.optimiser.operators import Operator

SIZE_BUDGET = 30_000  # statements that inlining and unrolling may add
STEP_BUDGET = 500_000  # statements that they may look at
_STEPS_FOR_EACH = 50  # more, for each statement of the program
MOST_ITERATIONS = 10_000
DEEPEST_INLINING = 300
LARGE_ARRAY = 4096
_CASUAL_STEPS = 500  # for folding a call whose result nothing is waiting for
# A loop that decides no qubit is unrolled all the same, if only a few gates are left of it.
_SHORT_LOOP = 12, 1_000  # gates and steps
_SHORT_ORACLE = 100, 20_000
_SHORT_LOOP_STEPS = 100_000  # for all of them


class _TooMuch(Exception):
    """Gives up the trial that is under way."""


class Specialiser(Propagator):
    def __init__(self, graph: CallGraph, demand: Demand) -> None:
        super().__init__(graph)
        self.demand = demand
        self.operators: dict[Statement, Operator] = {}  # the left side of a product, where known
        own = sum(1 for f in graph.callees if f.routine is None for _ in walk(f.body))
        self._size_limit, self._step_limit = SIZE_BUDGET + own, STEP_BUDGET + _STEPS_FOR_EACH * own
        self._spare_steps = _SHORT_LOOP_STEPS
        self._speculating = False
        self._looping = graph.containing(lambda s: isinstance(s, Loop))
        self._active: list[tuple[Function, str]] = []
        self._folded: dict[tuple[Function, str, bool], Const | None] = {}
        self._seen_by_callees: dict[Var, Value] = {}  # the globals, at every call that stays

    def specialise(self) -> Module:
        module = self.module
        done = module.with_bodies({module.entry: self.run(module.entry.body, Facts())})
        remaining = CallGraph(done)
        callees = [function for function in remaining.callees if function is not module.entry]
        written = set[Var]().union(*(remaining.written_globals[f] for f in callees))
        seen = self._seen_by_callees
        constants = {v: x for v, x in seen.items() if isinstance(x, Const) and v not in written}
        for function in callees:
            if function.routine is None:
                facts = Facts()
                facts.values |= constants
                done.bodies[function] = self.run(function.body, facts)
        return done

    def _wanted(self, statement: Statement) -> bool:
        return self.frame.eager or statement in self.demand.marked

    def _exhausted(self) -> bool:
        return self.size > self._size_limit or self.steps > self._step_limit

    def _attempt(self, work: Callable[[], bool | None]) -> bool | None:
        """The result of `work`, or None with everything as it was before."""
        before, goes_on, overflowed = Checkpoint(self), None, False
        if self._speculating:
            goes_on = work()
        else:  # one that fails must leave some steps for the rest of the program
            with self._trial(self._size_limit, (self._step_limit - self.steps) * 3 // 4):
                goes_on = work()
            overflowed = self.size > self._size_limit
        if goes_on is None:
            before.restore()
            if overflowed:  # or each loop inside it would fill the budget in turn
                self._size_limit -= (self._size_limit - self.size) * 3 // 4
        return goes_on

    @contextmanager
    def _trial(self, size: int, steps: int) -> Iterator[None]:
        """Ends early, leaving the caller to clear up, if it goes over a small budget of its own."""
        outer = self._size_limit, self._step_limit, self._speculating
        self._size_limit = min(self._size_limit, self.size + size)
        self._step_limit, self._speculating = min(self._step_limit, self.steps + steps), True
        with suppress(_TooMuch):
            yield
        self._size_limit, self._step_limit, self._speculating = outer

    def largest_array(self, statement: Statement) -> int:
        return LARGE_ARRAY if self._wanted(statement) else SMALL_ARRAY

    def loop(self, loop: Loop) -> bool:
        if self._wanted(loop):
            unrolled = self._attempt(lambda: self._unroll(loop)) is not None
        else:
            unrolled = self._unroll_if_short(loop)
        return not unrolled and super().loop(loop)

    def _unroll_if_short(self, loop: Loop) -> bool:
        calls = [s for s in simple(loop.body) if isinstance(s, Call) and s in self.demand.marked]
        if self._spare_steps <= 0 or not any(a.type is REGISTER for c in calls for a in c.args):
            return False
        is_oracle = any(call.function.routine == "oracle_step" for call in calls)
        gates, steps = _SHORT_ORACLE if is_oracle else _SHORT_LOOP
        before, start, size, first = Checkpoint(self), len(self.out), self.size, self.steps
        self.frame, short = replace(self.frame, eager=True), False
        with self._trial(gates, steps):
            if self._unroll(loop) is not None:
                written = sum(is_op(s, "gate") for s in walk(self.out[start:]))
                short = written == self.size - size <= gates
        self._spare_steps -= self.steps - first
        self.frame = before.frame
        if not short:
            before.restore()
        return short

    def _unroll(self, loop: Loop) -> bool | None:
        for _ in range(MOST_ITERATIONS):
            if self._exhausted():
                raise _TooMuch
            if loop.test:
                self.decided.discard(loop.test)
            size = self.size
            if not self.sequence(loop.body):
                return False
            # Left to run time, the test might never let the unrolling end.
            if loop.test not in self.decided and self.size > size:
                return None
        return None

    def do(self, do: Do) -> bool:
        if do.op == "controlled" and isinstance(controls := self.read(do.args[2]), Const):
            args = (*do.args[:2], *map(constant, controls.value), *do.args[3:])
            return super().do(Do("gate", args, (), do.span))
        if do.op == "register":  # each unrolled pass makes another, which may outlive the pass
            new = self.emit(Do("register", (), (Var(REGISTER, "q"),), do.span or self.frame.span))
            assert new
            register_facts.note_size(self.facts, do.op, (), new)
            self.assign(self.variable(do.results[0]), new.home, do.span or self.frame.span)
            return True
        return super().do(do)

    def simplify(self, op: str, args: tuple[Operand, ...]) -> Operand | None:
        value = self.facts.value(args[0]) if op == "load" else None
        if isinstance(value, Unknown) and value.operator and isinstance(args[1], Const):
            return constant(value.operator.shape[args[1].value])  # programs read only the shape
        return super().simplify(op, args)

    def call(self, call: Call) -> bool:
        args, function = tuple(map(self.read, call.args)), call.function
        if function.routine is None:
            goes_on = self._call_program(call, args)
        elif REGISTER in [operand.type for operand in (*args, *call.results)]:
            goes_on = self._call_quantum(call, args)
        elif any(arg.type == TENSOR for arg in args):
            return self._call_on_matrices(call, args)
        elif call.results and (result := self._fold(call, args)):
            self.assign(self.variable(call.results[0]), result, call.span or self.frame.span)
            return True
        else:
            goes_on = None
        if goes_on is None:
            self.leave_call(call, args, False)
        return goes_on is not False

    def leave_call(self, call: Call, args: tuple[Operand, ...], safe: bool) -> Unknown | None:
        if call.function.routine is None:
            for variable in self.graph.read_globals[call.function]:
                value = self.facts.value(variable)
                if not same(self._seen_by_callees.setdefault(variable, value), value):
                    self._seen_by_callees[variable] = Unknown(variable)
        return super().leave_call(call, args, safe)

    def _call_program(self, call: Call, args: tuple[Operand, ...]) -> bool | None:
        function = call.function
        is_main = function is self.module.main
        sized = any(
            self.facts.value(arg) in self.facts.sizes for arg in args if arg.type is REGISTER
        )
        if not (self._wanted(call) or sized or is_main):
            return None
        if function not in self.graph.reachable[function]:
            return None if self._exhausted() else self._inline(call, args, self.frame.eager)
        key = function, repr([arg.value for arg in args if isinstance(arg, Const)])
        if key in self._active or len(self._active) > DEEPEST_INLINING or self._exhausted():
            if any(active is function for active, _ in self._active):
                raise _TooMuch
            return None
        self._active.append(key)
        try:
            return self._attempt(lambda: self._inline(call, args, self.frame.eager))
        finally:
            self._active.pop()

    def _call_quantum(self, call: Call, args: tuple[Operand, ...]) -> bool | None:
        wanted, all_known = self.demand.parameters[call.function], True
        for parameter, arg in zip(call.function.parameters, args, strict=True):
            value = self.facts.value(arg)
            if isinstance(value, Unknown) and not value.is_new_register:
                if parameter in wanted or arg.type is REGISTER:
                    return None
                all_known = False
        if not self._wanted(call) or self._exhausted():
            return None
        if call.function.routine == "apply_matrix" and all_known and self._apply_known(call, args):
            return True
        if call.function not in self._looping:
            return self._inline(call, args, all_known)
        return self._attempt(lambda: self._inline(call, args, all_known))

    def _apply_known(self, call: Call, args: tuple[Operand, ...]) -> bool:
        """A constant unitary on valid qubits is one gate, and needs no taking apart."""
        from libcqasm.compiler.optimiser.gates import name_gates
        from libcqasm.compiler.optimiser.operators import dense

        register = self.facts.value(args[0])
        matrix, controls, targets = (arg.value for arg in args[1:] if isinstance(arg, Const))
        qubits = {*controls, *targets}
        size = self.facts.sizes.get(register, 0) if isinstance(register, Unknown) else 0
        valid = len(qubits) == len(controls + targets) and all(0 <= q < size for q in qubits)
        if not (valid and targets and matrix[0] == matrix[1] == 1 << len(targets)):
            return False
        gates = name_gates(dense(matrix), targets, controls)
        for name, operands, parameters in gates or ():
            gate = (args[0], constant(name), *map(constant, operands), *parameters)
            self.emit(Do("gate", gate, (), call.span or self.frame.span))
        return gates is not None

    def _call_on_matrices(self, call: Call, args: tuple[Operand, ...]) -> bool:
        """The call stays, and goes later if only the formula for its result is used."""
        from libcqasm.compiler.optimiser.operators import Operator

        values = [self.facts.value(arg) for arg in args]
        known = [
            value.operator if isinstance(value, Unknown) else Operator.of(value) for value in values
        ]
        operator = Operator.apply(str(call.function.routine), known)
        if operator and (basis := operator.basis_state()):
            self.assign(self.variable(call.results[0]), basis, call.span or self.frame.span)
            return True
        result = self.leave_call(call, args, operator is not None)
        if result:
            result.operator = operator
        on_ket = not isinstance(known[-1], Operator) or known[-1].shape[1] == 1
        if call.function.routine == "tensor_product" and isinstance(known[0], Operator) and on_ket:
            self.operators[self.out[-1]] = known[0]
        return True

    def _fold(self, call: Call, args: tuple[Operand, ...]) -> Const | None:
        """The result of a routine on constants, if it has no effect and comes soon enough."""
        values = [arg.value for arg in args if isinstance(arg, Const)]
        if len(values) < len(args):
            return None
        wanted = self._wanted(call)
        key = call.function, repr(values), wanted
        if key not in self._folded:
            before, size, result = Checkpoint(self), self.size, None
            self.facts = Facts()
            with self._trial(_CASUAL_STEPS, STEP_BUDGET if wanted else _CASUAL_STEPS):
                if self._inline(call, args, True) and self.size == size:
                    result = self.read(call.results[0])
            before.restore()
            self._folded[key] = result if isinstance(result, Const) else None
        return self._folded[key]

    def _inline(self, call: Call, args: tuple[Operand, ...], eager: bool) -> bool:
        function, outer = call.function, self.frame
        span, renamed = call.span or outer.span, dict[Var, Var]()
        results = tuple(map(self.variable, call.results))
        self.frame = Frame(renamed, span if function.routine else None, eager=eager)
        for parameter, arg in zip(function.parameters, args, strict=True):
            self.assign(self.variable(parameter), arg, span)
        goes_on = self.sequence(function.body)
        for result, own in zip(results, function.results if goes_on else (), strict=goes_on):
            self.assign(result, self.read(own), span)
        self.facts.forget(renamed.values())
        self.frame = outer
        return goes_on
