"""What each function does, counting the functions that it calls."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TypeVar

from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import (
    Call,
    Exit,
    Function,
    If,
    Loop,
    Module,
    Op,
    Statement,
    Var,
    read_by,
    simple,
    walk,
)

T = TypeVar("T")


class CallGraph:
    """Which functions call which, and the effects of each together with its callees."""

    def __init__(self, module: Module) -> None:
        self.module = module
        self.callees = {function: module.callees(function) for function in module.functions()}
        self._assigned: dict[Statement, set[Var]] = {}

    def assigned_by(self, statement: Statement) -> set[Var]:
        """The variables that a statement may set, through nested statements and calls too."""
        match statement:
            case Op():
                return set(statement.results)
            case Call():
                return self.written_globals[statement.function].union(statement.results)
            case Exit():
                return set()
        if statement not in self._assigned:
            parts = (
                statement.then + statement.otherwise
                if isinstance(statement, If)
                else statement.body
            )
            self._assigned[statement] = set[Var]().union(*[self.assigned_by(s) for s in parts])
        return self._assigned[statement]

    def gather(self, own: Callable[[Function], Iterable[T]]) -> dict[Function, set[T]]:
        """For each function, the union of `own` over itself and all that it can reach."""
        found = {function: set(own(function)) for function in self.callees}
        callers = defaultdict(list)
        for function, callees in self.callees.items():
            for callee in callees:
                callers[callee].append(function)
        waiting = list(found)
        while waiting:
            callee = waiting.pop()
            for caller in callers[callee]:
                if not found[callee] <= found[caller]:
                    found[caller] |= found[callee]
                    waiting.append(caller)
        return found

    def containing(self, test: Callable[[Statement], bool]) -> set[Function]:
        """The functions that have a statement which passes `test`, or can reach one that has."""
        found = self.gather(lambda f: {True} if any(map(test, walk(self.module.body(f)))) else ())
        return {function for function, marks in found.items() if marks}

    @cached_property
    def reachable(self) -> dict[Function, set[Function]]:
        """For each function, those that it reaches through one call or more."""
        return self.gather(self.callees.__getitem__)

    @cached_property
    def written_globals(self) -> dict[Function, set[Var]]:
        """For each function, the globals that a call of it may set."""

        def own(function: Function) -> Iterable[Var]:
            results = (v for s in simple(self.module.body(function)) for v in s.results)
            return self.module.globals.intersection(results)

        return self.gather(own)

    @cached_property
    def read_globals(self) -> dict[Function, set[Var]]:
        """For each function, the globals that a call of it may read."""
        return self.gather(lambda f: self.module.globals.intersection(read_by(self.module.body(f))))

    @cached_property
    def pure(self) -> set[Function]:
        """The functions whose only effect is their result, and that are sure to return."""

        def own(function: Function) -> Iterable[bool]:
            trusted = function.in_library
            if not trusted and function in self.reachable[function]:
                yield True
            for s in walk(self.module.body(function)):
                if (isinstance(s, Op) and primitives.has_effect(s)) or (
                    isinstance(s, Loop) and not trusted
                ):
                    yield True

        impure = self.gather(own)
        return {f for f in self.callees if not impure[f] and not self.written_globals[f]}
