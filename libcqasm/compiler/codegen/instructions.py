"""Writing single operations on scalars as lines of cQASM."""

from __future__ import annotations

import json
from collections.abc import Sequence

from libcqasm.base.source import Span
from libcqasm.compiler.codegen import syntax
from libcqasm.compiler.codegen.listing import Line
from libcqasm.compiler.codegen.resources import Resources
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import Const, Do, Function, Operand, Var, constant
from libcqasm.compiler.ir.types import FLOAT, STATIC, WIRE

_PRINTS = ("write", "measure_text", "write_padded", "fail")
_TEMPLATES = {
    "peek": "ld {heap}[{0}] -> {result}",
    "poke": "st {1} -> {heap}[{0}]",
    "rand": "rand {result}",
    "bit": "mov {}.b -> {result}",
}


class Writer:
    def __init__(self, resources: Resources, function: Function) -> None:
        self._resources, self._function = resources, function
        self.lines: list[Line] = []
        self.bits: dict[Var, str] = {}  # read straight from the qubit, by the next statement
        self.loops = 0  # around the current statement
        self._used: set[str] = set()  # the qubits that may no longer be in |0>

    def line(self, text: str, span: Span | None = None, may_fail: bool = False) -> None:
        self.lines.append(Line(text, span, may_fail))

    def text(self, operand: Operand) -> str:
        if isinstance(operand, Const):
            return operand.value if operand.type is STATIC else syntax.number(operand.value)
        return self.bits.get(operand) or self._resources.name(self._function, operand)

    def move(self, sources: Sequence[str], targets: Sequence[str], span: Span | None) -> None:
        """All at once, since a recursive call may exchange its own parameters."""
        moves = [(a, b) for a, b in zip(sources, targets, strict=True) if a != b]
        texts = [f"mov {a} -> {b}" for a, b in moves]
        clash = any(a == b for k, (a, _) in enumerate(moves) for _, b in moves[:k])
        for text in [" | ".join(texts)] if clash else texts:
            self.line(text, span)

    def do(self, do: Do) -> None:
        op, span = do.op, do.span
        if op == "gate":
            self._gate(do)
            return
        args, results = list(map(self.text, do.args)), list(map(self.text, do.results))
        if op == "copy":
            self.move(args, results, span)
        elif op in primitives.ARITHMETIC:
            self.line(f"{op} {', '.join(args)} -> {results[0]}", span, primitives.may_fail(do))
        elif op in _PRINTS:
            self.line(syntax.print_line(op, args[0], args[1:]), span, op == "fail")
        elif op == "pragma":
            self._pragma(do, args, results)
        elif op == "status":
            if do.args[0] == constant(0):
                return
            data = json.dumps({"from": self._in_resource(do.args[0], "exit_status", span)})
            self.line(f"pragma qx exit_status {data}", span)
        elif op == "reset":
            if self.loops or results[0] in self._used:
                self.line(f"prep {results[0]}", span)
            self._used.update(results)
        elif op == "move":
            if args != results:
                self.line(f"swap {args[0]}, {results[0]}", span)
            self._used.update(results)
        else:
            heap = "reals" if (*do.args, *do.results)[-1].type is FLOAT else "heap"
            template = args.pop(0) if op == "asm" else _TEMPLATES[op]
            self.line(template.format(*args, heap=heap, result="".join(results)), span)
            if "heap" in template:
                self._resources.heaps.add(heap)

    def _gate(self, do: Do) -> None:
        name, *matrix = (a.value for a in do.args if isinstance(a, Const) and a.type is STATIC)
        qubits = [self.text(arg) for arg in do.args if arg.type is WIRE]
        angles = [
            syntax.angle(arg.value) if isinstance(arg, Const) else self.text(arg)
            for arg in do.args
            if arg.type is FLOAT
        ]
        self.line(syntax.gate_line(name, qubits, angles, *matrix), do.span, True)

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
        self.line(f"pragma qx {args[0]} {json.dumps(data)}", do.span, True)

    def _in_resource(self, value: Operand, wish: str, span: Span | None) -> str:
        if isinstance(value, Var):
            return self.text(value)
        name = self._resources.resource((wish, value.type), wish, value.type)
        self.move([self.text(value)], [name], span)
        return name


def _index_list(wires: Sequence[str]) -> str | list[str]:
    numbers = [int(wire[2:-1]) for wire in wires]
    if len(numbers) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1)):
        return f"q[{numbers[0]}:{numbers[-1]}]"
    return f"q[{','.join(map(str, numbers))}]" if numbers else []
