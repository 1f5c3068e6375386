"""Partial evaluation: inlining and unrolling while propagating, since each enables the others."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Function,
    Loop,
    Module,
    Op,
    Operand,
    Statement,
    Var,
    constant,
    is_op,
    simple,
    walk,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import REGISTER
from libcqasm.compiler.optimiser import register_tracking
from libcqasm.compiler.optimiser.binding_time import BindingTimes
from libcqasm.compiler.optimiser.environment import Environment, RunTimeValue, Value, same
from libcqasm.compiler.optimiser.forecast import MOST_ITERATIONS, Forecast, Work
from libcqasm.compiler.optimiser.propagate import SMALL_ARRAY, Checkpoint, Propagator

# Past any of these budgets, the work is left to run time; the program stays correct.
SIZE_BUDGET = 30_000  # statements that may be added, each of which the assembler must then read
STEP_BUDGET = 500_000  # statements that may be visited, which holds compiling to seconds
_STEPS_FOR_EACH = 50  # more for each statement of the program, so that a long one is not starved
DEEPEST_INLINING = 300  # of recursive calls, each of which takes several frames of Python's stack
LARGE_ARRAY = 4096  # items of a constant array that is needed: a matrix on six qubits
_OPTIONAL_FOLD_STEPS = 500  # for folding a call that decides no qubit, where little is gained

# An attempt goes on past these steps only while its loops are forecast to end within the budgets.
PATIENCE = 40_000  # about half a second
_LEAST_PATIENCE = 5_000  # each attempt that runs out of patience halves it, down to this
_PATIENCE_FOR_EACH = 10  # more for each statement of the program, which one pass may go through
_EXCUSED_STEPS = 150_000  # of an attempt, for work with a budget of its own, such as an oracle's

# A loop that decides no qubit is unrolled all the same, if only a few gates are left of it.
_SHORT_LOOP_GATES = 12  # about as long as the loop's own code
_STEPS_FOR_A_SHORT_LOOP = 1_000
_SHORT_LOOP_STEPS = 100_000  # for all such loops, so that most of STEP_BUDGET goes to needed work


class _BudgetExceeded(Exception):
    """Abandons the inlining or unrolling that is being tried."""


class Specialiser(Propagator):
    """A propagator that also inlines and unrolls what `binding_times` chose, within budgets."""

    def __init__(self, graph: CallGraph, binding_times: BindingTimes) -> None:
        super().__init__(graph)
        self.binding_times = binding_times
        own = sum(1 for f in graph.callees if not f.in_library for _ in walk(f.body))
        self._size_limit, self._step_limit = SIZE_BUDGET + own, STEP_BUDGET + _STEPS_FOR_EACH * own
        self._spare_steps = _SHORT_LOOP_STEPS
        self.is_speculating = False
        self._patience = PATIENCE + _PATIENCE_FOR_EACH * own
        self._deadline, self._excused = math.inf, 0  # of the outermost attempt, in steps
        self._forecasts: list[Forecast] = []  # of the loops that are being unrolled
        self._recursive_calls = [0]  # made so far from the top, and from each of `_active`
        self._looping = graph.containing(lambda s: isinstance(s, Loop))
        self._active: list[tuple[Function, str]] = []
        self._folded: dict[tuple[Function, str, bool], Const | None] = {}
        self._seen_by_callees: dict[Var, Value] = {}  # the globals, at every call that stays

    def specialise(self) -> Module:
        """The module with its entry specialised, and then each function that is still called."""
        module = self.module
        done = module.with_bodies({module.entry: self.run(module.entry.body, Environment())})
        remaining = CallGraph(done)
        callees = [function for function in remaining.callees if function is not module.entry]
        written = set[Var]().union(*(remaining.written_globals[f] for f in callees))
        seen = self._seen_by_callees
        constants = {v: x for v, x in seen.items() if isinstance(x, Const) and v not in written}
        for function in callees:
            if not function.in_library:
                env = Environment()
                env.values |= constants
                done.bodies[function] = self.run(function.body, env)
        return done

    def is_static(self, statement: Statement) -> bool:
        """Whether a statement is worth working out at compile time."""
        return self.frame.eager or statement in self.binding_times.to_specialise

    def exhausted(self) -> bool:
        """Whether the budget of statements or that of steps is spent, or the patience."""
        return self.size > self._size_limit or self.steps > min(self._step_limit, self._deadline)

    def _attempt(self, work: Callable[[], bool | None]) -> bool | None:
        """The result of `work`, or None with everything as it was before."""
        before, falls_through, overflowed = Checkpoint(self), None, False
        if self.is_speculating:
            falls_through = work()
        else:  # one that fails must leave some steps for the rest of the program
            with self._patient_trial(self._size_limit, (self._step_limit - self.steps) * 3 // 4):
                falls_through = work()
            overflowed = self.size > self._size_limit
        if falls_through is None:
            before.restore()
            if overflowed:  # or each loop inside it would fill the budget in turn
                self._size_limit -= (self._size_limit - self.size) * 3 // 4
        return falls_through

    @contextmanager
    def trial(self, size: int, steps: int) -> Iterator[None]:
        """Ends early, leaving the caller to clear up, if it goes over a small budget of its own."""
        first, excused = self.steps, min(steps, self._excused)
        self._deadline += excused
        self._excused -= excused
        with self._limited(size, steps):
            yield
        unused = max(excused - (self.steps - first), 0)
        self._deadline -= unused
        self._excused += unused

    @contextmanager
    def _patient_trial(self, size: int, steps: int) -> Iterator[None]:
        """A trial with a large budget, which ends early unless it is forecast to succeed."""
        is_outermost = self._deadline == math.inf
        if is_outermost:
            self._deadline, self._excused = self.steps + self._patience, _EXCUSED_STEPS
        with self._limited(size, steps):
            yield
        if is_outermost:
            if self.steps > self._deadline:
                self._patience = max(self._patience // 2, _LEAST_PATIENCE)
            self._deadline = math.inf

    @contextmanager
    def _limited(self, size: int, steps: int) -> Iterator[None]:
        outer = self._size_limit, self._step_limit, self.is_speculating
        self._size_limit = min(self._size_limit, self.size + size)
        self._step_limit, self.is_speculating = min(self._step_limit, self.steps + steps), True
        with suppress(_BudgetExceeded):
            yield
        self._size_limit, self._step_limit, self.is_speculating = outer

    def largest_array(self, statement: Statement) -> int:
        return LARGE_ARRAY if self.is_static(statement) else SMALL_ARRAY

    def loop(self, loop: Loop) -> bool:
        if self.is_static(loop):
            unrolled = self._attempt(lambda: self.unroll(loop)) is not None
        else:
            unrolled = self._unroll_if_short(loop)
        return not unrolled and super().loop(loop)

    def _unroll_if_short(self, loop: Loop) -> bool:
        calls = [
            s
            for s in simple(loop.body)
            if isinstance(s, Call) and s in self.binding_times.to_specialise
        ]
        if self._spare_steps <= 0 or not any(a.type is REGISTER for c in calls for a in c.args):
            return False
        before, start, size, first = Checkpoint(self), len(self.out), self.size, self.steps
        self.frame, short = replace(self.frame, eager=True), False
        with self.trial(_SHORT_LOOP_GATES, _STEPS_FOR_A_SHORT_LOOP):
            if self.unroll(loop) is not None:
                written = sum(is_op(s, Opcode.GATE) for s in walk(self.out[start:]))
                short = written == self.size - size <= _SHORT_LOOP_GATES
        self._spare_steps -= self.steps - first
        self.frame = before.frame
        if not short:
            before.restore()
        return short

    def unroll(self, loop: Loop) -> bool | None:
        """Write out the passes of a loop. None, for the caller to clear up, if it does not end."""
        self._forecasts.append(Forecast(loop, Work(self._step_limit, self._size_limit)))
        try:
            return self._passes(loop)
        finally:
            self._forecasts.pop()

    def _renew_patience(self) -> None:
        # Nothing says how long a recursion will take once it branches.
        if (
            self._deadline < self.steps + self._patience // 2
            and max(self._recursive_calls[1:], default=0) < 2
        ):
            now = Work(self.steps, self.size)
            if all(forecast.fits(now) for forecast in self._forecasts):
                self._deadline = self.steps + self._patience

    def _passes(self, loop: Loop) -> bool | None:
        for _ in range(MOST_ITERATIONS):
            if self.exhausted():
                raise _BudgetExceeded
            if loop.test:
                self.decided.discard(loop.test)
            size = self.size
            if not self.sequence(loop.body):
                return False
            # Left to run time, the test might never let the unrolling end.
            if loop.test not in self.decided and self.size > size:
                return None
        return None

    def operation(self, op: Op) -> bool:
        if self._forecasts and op is self._forecasts[-1].comparison:
            left, right = map(self.read, op.args)
            self._forecasts[-1].note(left, right, Work(self.steps, self.size))
            self._renew_patience()
        if op.opcode is Opcode.CONTROLLED and isinstance(controls := self.read(op.args[2]), Const):
            args = (*op.args[:2], *map(constant, controls.value), *op.args[3:])
            return super().operation(Op(Opcode.GATE, args, (), op.span))
        if (
            op.opcode is Opcode.REGISTER
        ):  # each unrolled pass makes another, which may outlive the pass
            register = Var(REGISTER, "q", op.results[0].name)
            new = self.emit(Op(Opcode.REGISTER, (), (register,), op.span or self.frame.span))
            assert new
            register_tracking.note_size(self.env, op.opcode, (), new)
            self.assign(self.variable(op.results[0]), new.holder, op.span or self.frame.span)
            return True
        is_own = op.span or not self.module.globals.isdisjoint(op.results)  # not the library's
        if is_own and op.results and op.results[0].type is REGISTER:
            register_tracking.note_name(self.env, op, tuple(map(self.read, op.args)))
        return super().operation(op)

    def call(self, call: Call) -> bool:
        args, function = tuple(map(self.read, call.args)), call.function
        if not function.in_library:
            falls_through = self._call_program(call, args)
        elif REGISTER in [operand.type for operand in (*args, *call.results)]:
            falls_through = self._call_quantum(call, args)
        elif call.results and (result := self.fold(call, args)):
            self.assign(self.variable(call.results[0]), result, call.span or self.frame.span)
            return True
        else:
            falls_through = None
        if falls_through is None:
            self.residualise_call(call, args, False)
        return falls_through is not False

    def residualise_call(
        self, call: Call, args: tuple[Operand, ...], safe: bool
    ) -> RunTimeValue | None:
        if not call.function.in_library:
            for variable in self.graph.read_globals[call.function]:
                value = self.env.value(variable)
                if not same(self._seen_by_callees.setdefault(variable, value), value):
                    self._seen_by_callees[variable] = RunTimeValue(variable)
        return super().residualise_call(call, args, safe)

    def _call_program(self, call: Call, args: tuple[Operand, ...]) -> bool | None:
        function = call.function
        is_main = function is self.module.main
        sized = any(self.env.value(arg) in self.env.sizes for arg in args if arg.type is REGISTER)
        if not (self.is_static(call) or sized or is_main):
            return None
        if function not in self.graph.reachable[function]:
            return None if self.exhausted() else self.inline(call, args, self.frame.eager)
        key = function, repr([arg.value for arg in args if isinstance(arg, Const)])
        if key in self._active or len(self._active) > DEEPEST_INLINING or self.exhausted():
            if any(active is function for active, _ in self._active):
                raise _BudgetExceeded
            return None
        self._active.append(key)
        self._recursive_calls[-1] += 1
        self._recursive_calls.append(0)
        try:
            return self._attempt(lambda: self.inline(call, args, self.frame.eager))
        finally:
            self._active.pop()
            self._recursive_calls.pop()

    def _call_quantum(self, call: Call, args: tuple[Operand, ...]) -> bool | None:
        static, all_known = self.binding_times.parameters[call.function], True
        for parameter, arg in zip(call.function.parameters, args, strict=True):
            value = self.env.value(arg)
            if isinstance(value, RunTimeValue) and not value.is_new_register:
                if parameter in static or arg.type is REGISTER:
                    return None
                all_known = False
        if not self.is_static(call) or self.exhausted():
            return None
        if call.function not in self._looping:
            return self.inline(call, args, all_known)
        return self._attempt(lambda: self.inline(call, args, all_known))

    def fold(self, call: Call, args: tuple[Operand, ...]) -> Const | None:
        """The result of a routine on constants, if it has no effect and comes soon enough."""
        values = [arg.value for arg in args if isinstance(arg, Const)]
        if len(values) < len(args):
            return None
        static = self.is_static(call)
        key = call.function, repr(values), static
        if key not in self._folded:
            before, size, result = Checkpoint(self), self.size, None
            self.env = Environment()
            steps = STEP_BUDGET if static else _OPTIONAL_FOLD_STEPS
            with self._patient_trial(_OPTIONAL_FOLD_STEPS, steps):
                if self.inline(call, args, True) and self.size == size:
                    result = self.read(call.results[0])
            before.restore()
            self._folded[key] = result if isinstance(result, Const) else None
        return self._folded[key]
