"""Writing single operations on scalars as lines of cQASM."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.base.source import Span
from libcqasm.compiler.codegen import spelling
from libcqasm.compiler.codegen.listing import Line
from libcqasm.compiler.codegen.register_names import NEW_REGISTER, OUTCOMES, index_list
from libcqasm.compiler.codegen.resources import Resources
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import Const, Function, Op, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import FLOAT, STATIC, WIRE
from libcqasm.syntax.printer import print_directive

_PRINTS = (Opcode.WRITE, Opcode.MEASURE_TEXT, Opcode.WRITE_PADDED, Opcode.FAIL)
_TEMPLATES = {
    Opcode.PEEK: "ld {heap}[{0}] -> {result}",
    Opcode.POKE: "st {1} -> {heap}[{0}]",
    Opcode.RAND: "rand {result}",
    Opcode.BIT: "mov {}.b -> {result}",
}


class Writer:
    """Collects the lines of one function, and spells each `Op` as instructions."""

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
            return operand.value if operand.type is STATIC else spelling.number(operand.value)
        return self.bits.get(operand) or self._resources.name(self._function, operand)

    def move(self, sources: Sequence[str], targets: Sequence[str], span: Span | None) -> None:
        """Copy values as if all at once, since a recursive call may exchange its parameters."""
        moves = [(a, b) for a, b in zip(sources, targets, strict=True) if a != b]
        texts = [f"mov {a} -> {b}" for a, b in moves]
        clash = any(a == b for k, (a, _) in enumerate(moves) for _, b in moves[:k])
        for text in [" | ".join(texts)] if clash else texts:
            self.line(text, span)

    def operation(self, op: Op) -> None:
        opcode, span = op.opcode, op.span
        if opcode is Opcode.GATE:
            self._gate(op)
            return
        args, results = list(map(self.text, op.args)), list(map(self.text, op.results))
        if opcode is Opcode.COPY:
            self.move(args, results, span)
        elif opcode in primitives.ARITHMETIC:
            self.line(f"{opcode} {', '.join(args)} -> {results[0]}", span, primitives.may_fail(op))
        elif opcode in _PRINTS:
            self.line(spelling.print_line(opcode, args[0], args[1:]), span, opcode is Opcode.FAIL)
        elif opcode is Opcode.PRAGMA and op.args[0] == OUTCOMES:
            self._outcomes(args[1], op.args[2], span)
        elif opcode is Opcode.PRAGMA and op.args[0] == NEW_REGISTER:
            self.line(f"pragma {print_directive('qx', args[0], {'name': args[1]})}", span)
        elif opcode is Opcode.PRAGMA:
            self._pragma(op, args, results)
        elif opcode is Opcode.STATUS:
            if op.args[0] == constant(0):
                return
            data = {"from": self._in_resource(op.args[0], "exit_status", span)}
            self.line(f"pragma {print_directive('qx', 'exit_status', data)}", span)
        elif opcode is Opcode.RESET:
            if self.loops or results[0] in self._used:
                self.line(f"prep {results[0]}", span)
            self._used.update(results)
        elif opcode is Opcode.MOVE:
            if args != results:
                self.line(f"swap {args[0]}, {results[0]}", span)
            self._used.update(results)
        else:
            heap = "reals" if (*op.args, *op.results)[-1].type is FLOAT else "heap"
            template = args.pop(0) if opcode is Opcode.ASM else _TEMPLATES[opcode]
            self.line(template.format(*args, heap=heap, result="".join(results)), span)
            if "heap" in template:
                self._resources.heaps.add(heap)

    def _gate(self, op: Op) -> None:
        name, *matrix = (a.value for a in op.args if isinstance(a, Const) and a.type is STATIC)
        qubits = [self.text(arg) for arg in op.args if arg.type is WIRE]
        angles = [
            spelling.angle(arg.value) if isinstance(arg, Const) else self.text(arg)
            for arg in op.args
            if arg.type is FLOAT
        ]
        text = spelling.gate_line(name, qubits, angles, *matrix)
        if name == "measure" and isinstance(wire := op.args[-1], Var):
            text += self._resources.wire_names.annotation(wire)
        self.line(text, op.span, True)

    def _outcomes(self, name: str, first: Operand, span: Span | None) -> None:
        data: dict[str, object] = {"name": name}
        if isinstance(first, Var):
            data["first_in"] = self.text(first)
        elif 0 < first.value < 2**31:  # The measurement fails for any other but 0.
            data["first"] = first.value
        self.line(f"pragma {print_directive('qx', 'outcomes', data)}", span)

    def _pragma(self, op: Op, args: list[str], results: list[str]) -> None:
        wires = sum(arg.type is WIRE for arg in op.args)
        qubits = [int(wire[2:-1]) for wire in args[1 : 1 + wires]]
        data: dict[str, object] = {"qubits": index_list(qubits)}
        for key, value in zip(args[1 + wires :: 2], op.args[2 + wires :: 2], strict=True):
            if isinstance(value, Const) and (value.type is STATIC or key == "above"):
                data[key] = value.value
                self._resources.heaps.update(
                    h for h in ("heap", "reals") if value.value == f"{h}[0]"
                )
            else:
                data[key] = self._in_resource(value, key, op.span)
        if results:
            data["into"] = results[0]
        self.line(f"pragma {print_directive('qx', args[0], data)}", op.span, True)

    def _in_resource(self, value: Operand, preferred: str, span: Span | None) -> str:
        if isinstance(value, Var):
            return self.text(value)
        name = self._resources.resource((preferred, value.type), preferred, value.type)
        self.move([self.text(value)], [name], span)
        return name
