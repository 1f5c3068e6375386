"""Computing each value once: common subexpressions, repeated checks and loop invariants."""

from __future__ import annotations

from collections import deque
from collections.abc import Hashable
from typing import NamedTuple

from libcqasm.compiler.codegen.flatten import LENGTH_WORD
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
    Function,
    Loop,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    simple,
    walk,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, FLOAT, INT, Type
from libcqasm.compiler.optimiser.environment import Environment
from libcqasm.compiler.optimiser.propagate import Propagator

_REMEMBERED = 64  # the latest values; each branch copies what is known, so that must stay small
_SHORT_ROUTINE = 12  # statements; calling such a routine costs about as much as running it
# These stand for the contents of the two heaps: a write gives them a new value.
_HEAPS: dict[Type, Var] = {INT: Var(INT), FLOAT: Var(FLOAT)}


class _OpenLoop(NamedTuple):
    """A loop whose body is being rewritten."""

    before: list[Statement]  # where its invariants go
    varying: set[Var]
    hoisted: dict[Hashable, Var]
    recurses: bool


class Numbering(Propagator):
    """A propagator for code on words, which also numbers values so as to reuse them.

    In loops and recursive functions it writes out short library routines, such as `remainder`.
    """

    def __init__(self, graph: CallGraph) -> None:
        super().__init__(graph)
        self._function = graph.module.entry
        self._computed: dict[Hashable, Var] = {}  # a variable counts only while `env` has it
        self._latest: deque[Var] = deque()
        self._loops: list[_OpenLoop] = []

    def rewritten(self, function: Function) -> list[Statement]:
        """The function's new body."""
        self._function = function
        return self.run(self.module.body(function), Environment())

    def variable(self, variable: Var) -> Var:
        own = super().variable(variable)
        return own if own is variable else self._varying(own, len(self._loops))

    def _varying(self, variable: Var, depth: int) -> Var:
        """Note that a new variable is set inside so many of the open loops."""
        for loop in self._loops[:depth]:
            loop.varying.add(variable)
        return variable

    def learn(self, condition: Var, truth: bool) -> None:
        if not condition.name:
            self.env.values[condition] = constant(truth)

    def operation(self, op: Op) -> bool:
        self.env.forget(_written_heaps(op))
        is_load = op.opcode is Opcode.PEEK
        if not is_load and op.opcode not in primitives.ARITHMETIC:
            return super().operation(op)
        args, span = tuple(map(self.read, op.args)), op.span or self.frame.span
        is_constant = not is_load and all(isinstance(arg, Const) for arg in args)
        if is_constant or self.simplify(op.opcode, args) or args[0].type is BOOL:
            return super().operation(op)
        # An array that changes its length gets its address anew, so a length is a function of that.
        of = op.results[0].type
        heap = [_HEAPS[of]] if is_load and args[-1] != LENGTH_WORD else []
        key = op.opcode, of, *(_number(self.env.value(arg)) for arg in (*args, *heap))
        holder = self._computed.get(key)
        known = self.env.values.get(holder) if holder else None
        # A comparison is free within its jump, so only one whose outcome is known is reused.
        if not (holder and known) or (of is BOOL and not isinstance(known, Const)):
            new = Op(op.opcode, args, (Var(of),), span)
            can_move = not heap and of is not BOOL and not primitives.may_fail(new)
            holder = self._computed[key] = (can_move and self._hoist(new)) or self._keep(new)
        self.assign(self.variable(op.results[0]), self.env.read(holder), span)
        return True

    def _keep(self, op: Op) -> Var:
        self.emit(op)
        self._latest.append(op.results[0])
        if len(self._latest) > _REMEMBERED:
            self.env.forget([self._latest.popleft()])
        return self._varying(op.results[0], len(self._loops))

    def _hoist(self, op: Op) -> Var | None:
        """Put an operation ahead of the outermost loop that changes none of its arguments."""
        for depth, loop in enumerate(self._loops):
            if not loop.recurses and loop.varying.isdisjoint(op.args):
                key = op.opcode, op.results[0].type, *map(_number, op.args)
                if key not in loop.hoisted:
                    if len(loop.hoisted) == _REMEMBERED:
                        return None
                    loop.before.append(op)
                    loop.hoisted[key] = self._varying(op.results[0], depth)
                return loop.hoisted[key]
        return None

    def loop(self, loop: Loop) -> bool:
        steps = list(simple(loop.body))
        self.env.forget({heap for s in steps for heap in _written_heaps(s)})
        recurses = any(map(self._recurses, steps))
        if recurses:
            self.env.forget(self._latest)
        self._loops.append(_OpenLoop(self.out, set(self.graph.assigned_by(loop)), {}, recurses))
        falls_through = super().loop(loop)
        self._loops.pop()
        return falls_through

    def call(self, call: Call) -> bool:
        repeats = self._loops or self._function in self.graph.reachable[self._function]
        if repeats and _is_short_routine(call.function):
            return self.inline(call, tuple(map(self.read, call.args)), False)
        falls_through = super().call(call)
        self.env.forget(_HEAPS.values())
        if self._recurses(call):
            self.env.forget(self._latest)
        return falls_through

    def _recurses(self, s: Simple) -> bool:
        """Whether values that are kept across a statement would have to go on the stack."""
        return isinstance(s, Call) and self._function in self.graph.reachable[s.function]


def _number(value: Operand | object) -> Hashable:
    # The two zeros of floating point are equal, but are different values.
    return repr(value.value) if isinstance(value, Const) else value


def _written_heaps(s: Simple) -> list[Var]:
    if isinstance(s, Call):
        return [] if _is_short_routine(s.function) else [*_HEAPS.values()]
    if s.opcode is Opcode.POKE:
        return [_HEAPS[FLOAT if s.args[-1].type is FLOAT else INT]]
    return [*_HEAPS.values()] if s.opcode in (Opcode.ASM, Opcode.PRAGMA) else []


def _is_short_routine(function: Function) -> bool:
    if not function.in_library:
        return False
    statements = list(walk(function.body))
    ops = [s for s in statements if isinstance(s, Op) and s.opcode is not Opcode.COPY]
    is_straight = not any(isinstance(s, Call | Loop) for s in statements)
    is_arithmetic = all(op.opcode in primitives.ARITHMETIC for op in ops)
    return is_straight and is_arithmetic and len(ops) <= _SHORT_ROUTINE
