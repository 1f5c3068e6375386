"""The run-time library: finding its routines, and making IR of them as they are called for."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from libcqasm.compiler.ir.builder import NOTHING, Builder
from libcqasm.compiler.ir.nodes import Const, Function, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.translator import Translator
from libcqasm.compiler.ir.types import COMPLEX, FLOAT, FRACTION, INT, Type, spell

_WIDER: dict[Type, tuple[Type, ...]] = {INT: (FLOAT, FRACTION, COMPLEX), FLOAT: (COMPLEX,)}


@cache
def _sources() -> tuple[dict[str, ast.FunctionDef], dict[str, Const]]:
    routines, constants = {}, {}
    for path in sorted((Path(__file__).parent.parent / "runtime").glob("*.py")):
        for node in ast.parse(path.read_text("utf-8")).body:
            match node:
                case ast.FunctionDef():
                    assert node.name not in routines
                    routines[node.name] = node
                case ast.Assign([ast.Name(name)], ast.Constant(int() | float() as value)):
                    constants[name] = constant(value)
    return routines, constants


def _semantics(routine: ast.FunctionDef) -> Semantics | None:
    for decorator in routine.decorator_list:
        match decorator:
            case ast.Call(ast.Name("semantics"), [ast.Attribute(attr=member)]):
                return Semantics[member]
    return None


def wider(a: Type, b: Type) -> Type | None:
    """The one of two types to which the other converts without loss."""
    return a if a == b or a in _WIDER.get(b, ()) else b if b in _WIDER.get(a, ()) else None


class Library:
    """The run-time library, whose routines are translated to IR when they are first called.

    `constants` has the library's own, and the settings that `intrinsics.pyi` declares.
    """

    def __init__(self, **settings: int) -> None:
        self.routines, constants = _sources()
        self.constants = constants | {name: constant(value) for name, value in settings.items()}
        self._functions: dict[tuple[str, tuple[Type, ...]], Function] = {}

    def call(self, code: Builder, name: str, *arguments: Operand | int | float | str) -> Operand:
        """Write a call of a routine, or its body if it is `@inline`, and return the result."""
        args = [a if isinstance(a, Var | Const) else constant(a) for a in arguments]
        routine = self.routines[name]
        if any(isinstance(d, ast.Name) and d.id == "inline" for d in routine.decorator_list):
            return Translator(self, code, routine).expand(args)
        return code.call(self.function(name, [arg.type for arg in args]), *args)

    def function(self, name: str, types: Sequence[Type]) -> Function:
        """The IR of a routine for these types of argument."""
        key, routine = (name, tuple(types)), self.routines[name]
        if key not in self._functions:
            pairs = list(zip(routine.args.args, types, strict=True))
            generic = [t for a, t in pairs if "Any" in ast.unparse(a.annotation or a)]
            function = self._functions[key] = Function(
                "_".join([name, *map(spell, generic[:1])]),
                tuple(Var(t, a.arg) for a, t in pairs),
                in_library=True,
                semantics=_semantics(routine),
            )
            code = Builder(function.body)
            result = Translator(self, code, routine).expand(function.parameters, own=True)
            if result is not NOTHING:
                function.results = (code.variable("result", result),)
        return self._functions[key]

    def widen(self, code: Builder, value: Operand, to: Type) -> Operand:
        """Convert a number to another numeric type."""
        if value.type == to:
            return value
        if to == FRACTION:
            return code.emit(Opcode.PACK, value, 1, result=to)
        if to == COMPLEX:
            return code.emit(Opcode.PACK, self.widen(code, value, FLOAT), 0.0, result=to)
        return code.emit(Opcode.MOV, value, result=to)

    def arithmetic(self, code: Builder, opcode: Opcode, *args: Operand) -> Operand:
        """The instruction `op`, or the routine for it on complex numbers or fractions."""
        common = wider(args[0].type, args[-1].type)
        assert common, (opcode, args)
        if common == COMPLEX and opcode is Opcode.MUL and args[0].type != args[1].type:
            z, factor = args if args[0].type == COMPLEX else args[::-1]
            return self.call(code, "complex_scale", z, self.widen(code, factor, FLOAT))
        widened = [self.widen(code, arg, common) for arg in args]
        if common in (COMPLEX, FRACTION):
            return self.call(code, f"{spell(common)}_{opcode}", *widened)
        return code.compute(opcode, *widened)
