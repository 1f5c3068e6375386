"""Making IR of one routine of the run-time library; `runtime/__init__.py` has the rules."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from libcqasm.compiler.ir import primitives, types
from libcqasm.compiler.ir.builder import NOTHING, Builder, field_step
from libcqasm.compiler.ir.nodes import Block, Const, Exit, Label, Operand, Var, constant, walk
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, FLOAT, INT, REGISTER, VOID, Array, Record, Type

_OPERATORS = {
    ast.Add: Opcode.ADD,
    ast.Sub: Opcode.SUB,
    ast.Mult: Opcode.MUL,
    ast.Div: Opcode.DIV,
    ast.FloorDiv: Opcode.IDIV,
    ast.Mod: Opcode.MOD,
    ast.BitAnd: Opcode.AND,
    ast.BitOr: Opcode.OR,
    ast.BitXor: Opcode.XOR,
    ast.RShift: Opcode.ASHR,
    ast.Eq: Opcode.CEQ,
    ast.NotEq: Opcode.CNE,
    ast.Lt: Opcode.CLT,
    ast.LtE: Opcode.CLE,
    ast.Gt: Opcode.CGT,
    ast.GtE: Opcode.CGE,
    ast.USub: Opcode.NEG,
    ast.Not: Opcode.NOT,
    ast.Invert: Opcode.INV,
}
_RECORDS = {"complex": types.COMPLEX, "Fraction": types.FRACTION, "Tensor": types.TENSOR}
_SCALARS = {"int": INT, "float": FLOAT, "bool": BOOL}
# The type of each function of `intrinsics.pyi` that has a result.
_RESULTS: dict[str, Type] = {
    **dict.fromkeys(("size", "address", "peek", "asm_int", "pragma_int"), INT),
    **dict.fromkeys(("rand", "peek_real", "asm_real", "pragma_real"), FLOAT),
    "bit": BOOL,
    "register": REGISTER,
    "contents": Array(INT),
}
_ALIASES = {
    "peek_real": Opcode.PEEK,
    "asm_int": Opcode.ASM,
    "asm_real": Opcode.ASM,
    "pragma_int": Opcode.PRAGMA,
    "pragma_real": Opcode.PRAGMA,
}


class Routines(Protocol):
    """The rest of the library, which a routine can use. `library.Library` has the details."""

    routines: dict[str, ast.FunctionDef]
    constants: dict[str, Const]

    def call(self, code: Builder, name: str, *arguments: Operand) -> Operand: ...
    def widen(self, code: Builder, value: Operand, to: Type) -> Operand: ...
    def arithmetic(self, code: Builder, opcode: Opcode, *args: Operand) -> Operand: ...


class Translator:
    """Writes the IR of one routine, given as a Python syntax tree, for one set of arguments."""

    def __init__(self, library: Routines, code: Builder, routine: ast.FunctionDef) -> None:
        self.library, self.code, self.routine = library, code, routine
        self.names: dict[str, Operand] = {}
        self.loops: list[tuple[Label, Label]] = []
        self.end = Label("end")
        self.result: Var | None = None
        self.returned: Operand = NOTHING

    def expand(self, args: Sequence[Operand], own: bool = False) -> Operand:
        """Write the body in place. With `own`, it may change the variables among `args`."""
        routine = self.routine
        places = (n for n in ast.walk(routine) if isinstance(getattr(n, "ctx", None), ast.Store))
        changed = {n.id for place in places for n in ast.walk(place) if isinstance(n, ast.Name)}
        for parameter, arg in zip(routine.args.args, args, strict=True):
            copied = parameter.arg in changed and not own
            self.names[parameter.arg] = self.code.variable(parameter.arg, arg) if copied else arg
        with self.code.capture() as body:
            self._statements(routine.body)
        exits = [s for s in walk(body) if isinstance(s, Exit) and s.label is self.end]
        if exits == body[-1:] and exits:  # the usual case, which needs neither block nor variable
            self.code.add(*body[: -2 if self.result else -1])
            return self.returned
        self.code.add(*([Block(self.end, body)] if exits else body))
        return self.result or NOTHING

    def _statements(self, statements: Sequence[ast.stmt]) -> None:
        for statement in statements:
            if self.code.statements and isinstance(self.code.statements[-1], Exit):
                return  # what follows may not even have types
            self._statement(statement)

    def _statement(self, node: ast.stmt) -> None:
        code = self.code
        match node:
            case ast.Expr(value):
                self._value(value)
            case ast.Assign([target], value):
                self._assign(target, self._value(value))
            case ast.AugAssign(target, operator, value):
                right = self._value(value)
                if isinstance(right.type, Array):
                    self._assign(target, right, Opcode.EXTEND)
                else:
                    self._assign(target, self._binary(operator, self._value(target), right))
            case ast.If(test, body, orelse):
                condition = self._value(test)
                if isinstance(condition, Const):
                    self._statements(body if condition.value else orelse)
                    return
                with code.capture() as then:
                    self._statements(body)
                with code.capture() as otherwise:
                    self._statements(orelse)
                code.branch(condition, then, otherwise)
            case ast.While(test, body):
                with code.loop(lambda: self._value(test)) as labels:
                    self._loop_body(labels, body)
            case ast.For(ast.Name(name), ast.Call(ast.Name("range"), args), body):
                start, end, *by = [constant(0)] * (len(args) == 1) + [self._value(a) for a in args]
                step = next((s.value for s in by if isinstance(s, Const)), 1)
                assert all(isinstance(s, Const) for s in by)
                with code.count(self._variable(name, INT), start, end, step) as labels:
                    self._loop_body(labels, body)
            case ast.For(target, items, body):
                array, index = code.snapshot(self._value(items)), Var(INT, "index")
                with code.count(index, constant(0), code.length(array)) as labels:
                    self._assign(target, code.load(array, [index]))
                    self._loop_body(labels, body)
            case ast.Break() | ast.Continue():
                code.add(Exit(self.loops[-1][isinstance(node, ast.Continue)]))
            case ast.Return(value):
                if value:
                    result = self.returned = self._value(value)
                    self.result = self.result or Var(result.type, "result")
                    assert result.type == self.result.type, self.routine.name
                    code.assign(self.result, result)
                code.add(Exit(self.end))
            case _:
                raise NotImplementedError(ast.unparse(node))

    def _loop_body(self, labels: tuple[Label, Label], body: Sequence[ast.stmt]) -> None:
        self.loops.append(labels)
        self._statements(body)
        self.loops.pop()

    def _variable(self, name: str, of: Type) -> Var:
        variable = self.names.setdefault(name, Var(of, name))
        assert isinstance(variable, Var) and variable.type == of, (self.routine.name, name)
        return variable

    def _assign(self, target: ast.expr, value: Operand, opcode: Opcode = Opcode.STORE) -> None:
        if isinstance(target, ast.Name):
            self._variable(target.id, value.type)
        root, path, of = self._place(target)
        assert isinstance(root, Var) and of == value.type, ast.unparse(target)
        self.code.store(root, path, value, opcode)

    def _place(self, node: ast.expr) -> tuple[Operand, list[Operand], Type]:
        if not isinstance(node, ast.Subscript | ast.Attribute):
            root = self._value(node)
            return root, [], root.type
        root, path, of = self._place(node.value)
        if isinstance(node, ast.Subscript):
            assert isinstance(of, Array)
            return root, [*path, self._value(node.slice)], of.element
        assert isinstance(of, Record)
        step = field_step(of, node.attr)
        return root, [*path, step], of.types[step.value]

    def _value(self, node: ast.expr) -> Operand:
        code = self.code
        match node:
            case ast.Constant(complex() as value):
                return Const(types.COMPLEX, (value.real, value.imag))
            case ast.Constant(int() | float() | str() as value):
                return constant(value)
            case ast.Name(name):
                return self.names.get(name) or self.library.constants[name]
            case ast.Subscript() | ast.Attribute():
                return code.load(*self._place(node)[:2])
            case ast.List(items):
                values = [self._value(item) for item in items]
                return code.emit(Opcode.PACK, *values, result=Array(values[0].type))
            case ast.UnaryOp(operator, operand):
                return self.library.arithmetic(
                    code, _OPERATORS[type(operator)], self._value(operand)
                )
            case ast.BinOp(left, operator, right):
                return self._binary(operator, self._value(left), self._value(right))
            case ast.Compare(left, operators, rights):
                pairs = pairwise(self._value(operand) for operand in (left, *rights))
                tests = [self._binary(o, *pair) for o, pair in zip(operators, pairs, strict=True)]
                return code.compute(Opcode.LAND, *tests) if tests[1:] else tests[0]
            case ast.BoolOp(operator, [first, *rest]):
                later = ast.BoolOp(operator, rest) if rest[1:] else rest[0]
                is_and, left_value = isinstance(operator, ast.And), self._value(first)
                return code.short_circuit(is_and, left_value, lambda: self._value(later))
            case ast.IfExp(test, body, orelse):
                condition = self._value(test)
                with code.capture() as then:
                    yes = self._value(body)
                with code.capture() as otherwise:
                    no = self._value(orelse)
                return code.choose(condition, (then, yes), (otherwise, no))
            case ast.Call(ast.Name("isinstance"), [subject, ast.Name(kind)]):
                return constant(_kind(self._place(subject)[2]) == kind.lower())
            case ast.Call(ast.Name("len"), [subject]):
                return code.length(*self._place(subject)[:2])
            case ast.Call(ast.Name(name), args):
                return self._call(name, [self._value(arg) for arg in args])
        raise NotImplementedError(ast.unparse(node))

    def _binary(self, operator: ast.AST, left: Operand, right: Operand) -> Operand:
        code = self.code
        if isinstance(operator, ast.LShift):  # cQASM's own left shift keeps the sign; this wraps
            power = code.compute(Opcode.SBIT, 0, right)
            return power if left == constant(1) else code.compute(Opcode.MUL, left, power)
        if isinstance(operator, ast.Div) and right.type is INT:
            right = self.library.widen(code, right, FLOAT)
        return self.library.arithmetic(code, _OPERATORS[type(operator)], left, right)

    def _call(self, name: str, args: list[Operand]) -> Operand:
        code, library = self.code, self.library
        if name in library.routines:
            return library.call(code, name, *args)
        if name == "Matrix":
            assert isinstance(args[2].type, Array)
            return code.emit(Opcode.PACK, *args, result=types.matrix_of(args[2].type.element))
        if name in _RECORDS:
            fields = zip(args, _RECORDS[name].types, strict=True)
            parts = [library.widen(code, arg, of) for arg, of in fields]
            return code.emit(Opcode.PACK, *parts, result=_RECORDS[name])
        if name == "zeros":  # of the same type as its second argument
            return code.emit(Opcode.ZEROS, args[0], result=args[1].type)
        if name in _SCALARS:
            return library.widen(code, args[0], _SCALARS[name])
        opcode = _ALIASES.get(name) or Opcode(name)
        if opcode in primitives.ARITHMETIC:
            return library.arithmetic(code, opcode, *args)
        return code.emit(opcode, *args, result=_RESULTS.get(name, VOID))


def _kind(of: Type) -> str:
    return "str" if of == types.STRING else "list" if isinstance(of, Array) else of.name
