"""The run-time library: finding its routines, and making IR of them as they are called for."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from libcqasm.compiler.ir.builder import NOTHING, Builder
from libcqasm.compiler.ir.nodes import Const, Function, Operand, Var, constant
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


def wider(a: Type, b: Type) -> Type | None:
    """The one of two types to which the other converts without loss."""
    return a if a == b or a in _WIDER.get(b, ()) else b if b in _WIDER.get(a, ()) else None


class Library:
    """`constants` has the library's own, and the settings that `intrinsics.pyi` declares."""

    def __init__(self, **settings: int) -> None:
        self.routines, constants = _sources()
        self.constants = constants | {name: constant(value) for name, value in settings.items()}
        self._functions: dict[tuple[str, tuple[Type, ...]], Function] = {}

    def call(self, code: Builder, name: str, *arguments: Operand | int | float | str) -> Operand:
        args = [a if isinstance(a, Var | Const) else constant(a) for a in arguments]
        routine = self.routines[name]
        if routine.decorator_list:  # @inline
            return Translator(self, code, routine).expand(args)
        return code.call(self.function(name, [arg.type for arg in args]), *args)

    def function(self, name: str, types: Sequence[Type]) -> Function:
        key, routine = (name, tuple(types)), self.routines[name]
        if key not in self._functions:
            pairs = list(zip(routine.args.args, types, strict=True))
            generic = [t for a, t in pairs if "Any" in ast.unparse(a.annotation or a)]
            function = self._functions[key] = Function(
                "_".join([name, *map(spell, generic[:1])]),
                tuple(Var(t, a.arg) for a, t in pairs),
                routine=name,
            )
            code = Builder(function.body)
            result = Translator(self, code, routine).expand(function.parameters, own=True)
            if result is not NOTHING:
                function.results = (code.variable("result", result),)
        return self._functions[key]

    def widen(self, code: Builder, value: Operand, to: Type) -> Operand:
        if value.type == to:
            return value
        if to == FRACTION:
            return code.do("pack", value, 1, result=to)
        if to == COMPLEX:
            return code.do("pack", self.widen(code, value, FLOAT), 0.0, result=to)
        return code.do("mov", value, result=to)

    def arithmetic(self, code: Builder, op: str, *args: Operand) -> Operand:
        """The instruction `op`, or the routine for it on complex numbers or fractions."""
        common = wider(args[0].type, args[-1].type)
        assert common, (op, args)
        if common == COMPLEX and op == "mul" and args[0].type != args[1].type:
            z, factor = args if args[0].type == COMPLEX else args[::-1]
            return self.call(code, "complex_scale", z, self.widen(code, factor, FLOAT))
        widened = [self.widen(code, arg, common) for arg in args]
        if common in (COMPLEX, FRACTION):
            return self.call(code, f"{spell(common)}_{op}", *widened)
        return code.compute(op, *widened)
