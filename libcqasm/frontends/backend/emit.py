"""Writing a function of scalar statements as lines of cQASM."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from libcqasm.frontends.backend import syntax
from libcqasm.frontends.backend.allocate import colour
from libcqasm.frontends.backend.listing import Line
from libcqasm.frontends.ir import primitives
from libcqasm.frontends.ir.call_graph import CallGraph
from libcqasm.frontends.ir.flow import Liveness
from libcqasm.frontends.ir.nodes import (
    Block,
    Call,
    Const,
    Do,
    Exit,
    Function,
    If,
    Label,
    Loop,
    Operand,
    Statement,
    Var,
    constant,
    is_op,
)
from libcqasm.frontends.ir.types import BOOL, FLOAT, INT, STATIC, WIRE, Type
from libcqasm.source import Span

_OPPOSITE = {"ceq": "cne", "cne": "ceq", "clt": "cge", "cge": "clt", "cgt": "cle", "cle": "cgt"}
_TEMPORARY: dict[Type, str] = {INT: "t", FLOAT: "f", BOOL: "ok"}
_PRINTS = ("write", "measure_text", "write_padded", "fail")
_CONDITIONAL_GATES = 8  # more than these are jumped over


@dataclass
class Resources:
    """The names of a whole program."""

    graph: CallGraph
    declared: dict[Function | None, list[str]] = field(default_factory=lambda: defaultdict(list))
    heaps: set[str] = field(default_factory=set)  # which of `heap` and `reals` are in use
    qubits: int = 0

    def __post_init__(self) -> None:
        module = self.graph.module
        self.labels, self._names = syntax.Names(), syntax.Names()
        self._by_key: dict[object, str] = {}
        self.liveness = {f: Liveness(module.body(f), f.results) for f in self.graph.callees}
        self.colours = {
            f: colour(f, module.body(f), live, module.globals) for f, live in self.liveness.items()
        }
        by_user = sorted(self.graph.callees, key=lambda f: f.routine is not None)
        self.entry_points = {function: self.labels.new(function.name) for function in by_user}

    def name(self, function: Function, variable: Var) -> str:
        module = self.graph.module
        if variable in module.globals:
            return self.resource(variable, variable.name, variable.type)
        number = self.colours[function][variable]
        if variable.type is WIRE:
            self.qubits = max(self.qubits, number + 1)
            return f"q[{number}]"
        prefix = "" if function is module.entry else f"{self.entry_points[function]}_"
        wish = prefix + (variable.name or f"{_TEMPORARY[variable.type]}{number + 1}")
        # What callers name must be declared ahead of them.
        outer = {
            (v.name, v.type, self.colours[function][v])
            for v in (*function.parameters, *function.results)
        }
        key = variable.name, variable.type, number
        return self.resource(
            (function, key), wish, variable.type, None if key in outer else function
        )

    def resource(self, key: object, wish: str, of: Type, owner: Function | None = None) -> str:
        if key not in self._by_key:
            self._by_key[key] = self._names.new(wish)
            self.declared[owner].append(f"{primitives.MACHINE_TYPES[of]} {self._by_key[key]}")
        return self._by_key[key]


class Emitter:
    def __init__(self, resources: Resources, function: Function) -> None:
        self._resources, self._function = resources, function
        self._live = resources.liveness[function].after
        self._lines: list[Line] = []
        self._labels: dict[Label, str] = {}
        self._bits: dict[Var, str] = {}  # read straight from the qubit, by the next statement
        self._used: set[str] = set()
        self._loops = 0

    def lines(self) -> list[Line]:
        module = self._resources.graph.module
        self._sequence(module.body(self._function))
        self._line("stop" if self._function is module.entry else "ret")
        return self._lines

    def _line(self, text: str, span: Span | None = None, may_fail: bool = False) -> None:
        self._lines.append(Line(text, span, may_fail))

    def _label(self, name: str) -> str:
        owner = self._resources.entry_points[self._function]
        return self._resources.labels.new(f"{owner}_{name}")

    def _text(self, operand: Operand) -> str:
        if isinstance(operand, Const):
            return operand.value if operand.type is STATIC else syntax.number(operand.value)
        return self._bits.get(operand) or self._resources.name(self._function, operand)

    def _sequence(self, statements: Sequence[Statement]) -> None:
        statements, test = [s for s in statements if not is_op(s, "keep")], None
        for s, following in zip(statements, [*statements[1:], None], strict=False):
            if isinstance(s, Do) and following and self._feeds(s, following):
                if s.op == "bit":
                    self._bits[s.results[0]] = f"{self._text(s.args[0])}.b"
                    continue
                if s.op in _OPPOSITE and isinstance(following, If) and not _is_short(following):
                    test = s
                    continue
            self._statement(s, test)
            self._bits.clear()
            test = None

    def _feeds(self, do: Do, following: Statement) -> bool:
        """Whether a result is used by the next statement alone."""
        result = do.results[0] if do.results else None
        if result is None or result in self._resources.graph.module.globals:
            return False
        if isinstance(following, If):
            last = following.condition is result and result not in self._live[following]
            # Conditional gates read the bit one by one, and one of them might measure it.
            measures = any(
                isinstance(s, Do) and constant("measure") in s.args for s in following.then
            )
            return last and not (measures and _is_short(following))
        is_arithmetic = isinstance(following, Do) and following.op in primitives.ARITHMETIC
        return is_arithmetic and result not in self._live[following] and not self._bits

    def _statement(self, s: Statement, test: Do | None) -> None:
        match s:
            case Do():
                self._do(s)
            case Call():
                self._call(s)
            case If():
                self._branch(s, test)
            case Loop():
                top = self._label("loop")
                self._line(f"{top}:")
                self._loops += 1
                self._sequence(s.body)
                self._loops -= 1
                self._line(f"jmp {top}")
            case Block():
                self._sequence(s.body)
                if s.label in self._labels:
                    self._line(f"{self._labels.pop(s.label)}:")
            case Exit():
                self._line(f"jmp {self._target(s.label)}")

    def _target(self, label: Label) -> str:
        if label not in self._labels:
            self._labels[label] = self._label(label.name)
        return self._labels[label]

    def _branch(self, s: If, test: Do | None) -> None:
        if _is_short(s):
            condition = self._text(s.condition)
            for do in (step for step in s.then if not is_op(step, "keep")):
                start = len(self._lines)
                self._statement(do, None)
                for k, line in enumerate(self._lines[start:], start):
                    name, _, operands = line.text.partition(" ")
                    comma = " " if operands.startswith(("@", "->")) else ", "
                    text = f"c-{name} {condition}{comma}{operands}".removesuffix(", ")
                    self._lines[k] = line._replace(text=text)
            return
        for when, leaving, rest in ((True, s.then, s.otherwise), (False, s.otherwise, s.then)):
            if len(leaving) == 1 and isinstance(leaving[0], Exit):
                self._jump(s, test, when, self._target(leaving[0].label))
                self._sequence(rest)
                return
        first, second = (s.then, s.otherwise) if s.then else (s.otherwise, s.then)
        skip = self._label("else" if second else "end_if")
        self._jump(s, test, not s.then, skip)
        self._sequence(first)
        if second:
            skip, other = self._label("end_if"), skip
            self._line(f"jmp {skip}")
            self._line(f"{other}:")
            self._sequence(second)
        self._line(f"{skip}:")

    def _jump(self, s: If, test: Do | None, when: bool, label: str) -> None:
        # No order is the opposite of another where there may be a NaN.
        if test and not when and test.args[0].type is FLOAT and test.op not in ("ceq", "cne"):
            self._do(test)
            test = None
        if test:
            order = (test.op if when else _OPPOSITE[test.op])[1:]
            self._line(f"j{order} {', '.join(map(self._text, test.args))}, {label}", s.span)
        else:
            self._line(f"{'jnz' if when else 'jez'} {self._text(s.condition)}, {label}", s.span)
        self._bits.clear()

    def _call(self, call: Call) -> None:
        resources, callee, span = self._resources, call.function, call.span
        recursive = self._function in resources.graph.reachable[callee]
        live = self._live[call] - {*call.results} - resources.graph.module.globals
        saved = sorted(map(self._text, live)) if recursive else []
        for name in saved:
            self._line(f"push {name}", span, True)
        parameters = [resources.name(callee, parameter) for parameter in callee.parameters]
        self._move(list(map(self._text, call.args)), parameters, span)
        self._line(f"call {resources.entry_points[callee]}", span, True)
        results = [resources.name(callee, result) for result in callee.results]
        self._move(results, list(map(self._text, call.results)), span)
        for name in reversed(saved):
            self._line(f"pop {name}", span)

    def _move(self, sources: Sequence[str], targets: Sequence[str], span: Span | None) -> None:
        """All at once, since a recursive call may exchange its own parameters."""
        moves = [(a, b) for a, b in zip(sources, targets, strict=True) if a != b]
        texts = [f"mov {a} -> {b}" for a, b in moves]
        clash = any(a == b for k, (a, _) in enumerate(moves) for _, b in moves[:k])
        for text in [" | ".join(texts)] if clash else texts:
            self._line(text, span)

    def _do(self, do: Do) -> None:
        op, span = do.op, do.span
        if op == "gate":
            self._gate(do)
            return
        args, results = list(map(self._text, do.args)), list(map(self._text, do.results))
        if op == "copy":
            self._move(args, results, span)
        elif op in primitives.ARITHMETIC:
            self._line(f"{op} {', '.join(args)} -> {results[0]}", span, primitives.may_fail(do))
        elif op in _PRINTS:
            self._line(syntax.print_line(op, args[0], args[1:]), span, op == "fail")
        elif op == "pragma":
            self._pragma(do, args, results)
        elif op == "status":
            if do.args[0] == constant(0):
                return
            data = json.dumps({"from": self._in_resource(do.args[0], "exit_status", span)})
            self._line(f"pragma qx exit_status {data}", span)
        elif op == "reset":
            if self._loops or results[0] in self._used:
                self._line(f"prep {results[0]}", span)
            self._used.update(results)
        elif op == "move":
            if args != results:
                self._line(f"swap {args[0]}, {results[0]}", span)
            self._used.update(results)
        else:
            heap = "reals" if (*do.args, *do.results)[-1].type is FLOAT else "heap"
            template = args.pop(0) if op == "asm" else _TEMPLATES[op]
            self._line(template.format(*args, heap=heap, result="".join(results)), span)
            if "heap" in template:
                self._resources.heaps.add(heap)

    def _gate(self, do: Do) -> None:
        name, *matrix = (a.value for a in do.args if isinstance(a, Const) and a.type is STATIC)
        qubits = [self._text(arg) for arg in do.args if arg.type is WIRE]
        angles = [
            syntax.angle(arg.value) if isinstance(arg, Const) else self._text(arg)
            for arg in do.args
            if arg.type is FLOAT
        ]
        self._line(syntax.gate_line(name, qubits, angles, *matrix), do.span, True)

    def _pragma(self, do: Do, args: list[str], results: list[str]) -> None:
        wires = sum(arg.type is WIRE for arg in do.args)
        data: dict[str, object] = {"qubits": _index_list(args[1 : 1 + wires])}
        for key, value in zip(args[1 + wires :: 2], do.args[2 + wires :: 2], strict=True):
            if isinstance(value, Const) and (value.type is STATIC or key == "above"):
                data[key] = value.value
                self._resources.heaps.update(
                    h for h in ("heap", "reals") if value.value == f"{h}[0]"
                )
            else:
                data[key] = self._in_resource(value, key, do.span)
        if results:
            data["into"] = results[0]
        self._line(f"pragma qx {args[0]} {json.dumps(data)}", do.span, True)

    def _in_resource(self, value: Operand, wish: str, span: Span | None) -> str:
        if isinstance(value, Var):
            return self._text(value)
        name = self._resources.resource((wish, value.type), wish, value.type)
        self._move([self._text(value)], [name], span)
        return name


_TEMPLATES = {
    "peek": "ld {heap}[{0}] -> {result}",
    "poke": "st {1} -> {heap}[{0}]",
    "rand": "rand {result}",
    "bit": "mov {}.b -> {result}",
}


def _is_short(s: If) -> bool:
    """Whether it reads better as conditional instructions than as a jump."""
    steps = [step for step in s.then if not is_op(step, "keep")]
    if s.otherwise or not all(isinstance(step, Do) for step in steps):
        return False
    if len(steps) == 1:
        return is_op(steps[0], "gate", "fail", "write")
    return len(steps) <= _CONDITIONAL_GATES and all(is_op(step, "gate") for step in steps)


def _index_list(wires: Sequence[str]) -> str | list[str]:
    numbers = [int(wire[2:-1]) for wire in wires]
    if len(numbers) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1)):
        return f"q[{numbers[0]}:{numbers[-1]}]"
    return f"q[{','.join(map(str, numbers))}]" if numbers else []
