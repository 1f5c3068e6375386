"""Quark's variables and their elements: reading, assigning, and the rule against copying a qreg."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from libcqasm.base.reporting import CompileError, count
from libcqasm.compiler.ir.builder import NOTHING, field_step, type_at
from libcqasm.compiler.ir.nodes import (
    Call,
    Const,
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
from libcqasm.compiler.ir.primitives import ARITHMETIC
from libcqasm.compiler.ir.types import (
    INT,
    REGISTER,
    Array,
    Type,
    entry_type,
    holds_register,
    on_heap,
    zero,
)
from libcqasm.compiler.tree import Binary, Node, items_of, ungrouped
from libcqasm.languages.quark import tree
from libcqasm.languages.quark.operators import Operators
from libcqasm.languages.quark.tree import Expression
from libcqasm.languages.quark.types import REALS, is_array


class Places(Operators):
    """The part of the Quark front end that reads and assigns variables and their elements."""

    def on_variable(self, node: tree.Variable) -> Operand:
        root = self.lookup(node.name)
        return self.code.load(root, self._path(root, self._subscripts(node)))

    def on_step(self, node: tree.Step) -> Operand:
        target = self._target(node.operand)
        root = self.lookup(target.name)
        path = self._path(root, self._subscripts(target))
        old = self.code.snapshot(self.code.load(root, path))
        if old.type not in REALS:
            raise self.bad_operands(node.op, old)
        self.code.store(root, path, self.binary(node.op, node.op.text[0], old, constant(1)))
        return old

    def on_assign(self, node: tree.Assign, discard: bool = False) -> Operand:
        code, target, symbol = self.code, self._target(node.target), node.op.text[:-1]
        root, subscripts = self.lookup(target.name), self._subscripts(target)
        with code.capture():
            of = type_at(root.type, self._path(root, subscripts))
        if of is REGISTER and not symbol:
            subscripts = [code.snapshot(subscript) for subscript in subscripts]
            return self.set_register(
                node.value, lambda: code.load(root, self._path(root, subscripts))
            )

        source, op = node.value, node.op
        if not symbol and (appended := self._appended(target, source, of)):
            self._path(root, subscripts)
            symbol, source, op = "&", appended.right, appended.op
        statements, value = self.capture(source)
        self.forbid_copy(source, value)
        subscripts = [code.snapshot(s) if self.clobbers(statements, s) else s for s in subscripts]
        clobbered = self.clobbers(statements, root) and _may_set(statements, root)
        if not (symbol or clobbered):
            statements = self._handing_over(target, of, statements)
        extends = symbol == "&" and isinstance(of, Array) and of == value.type and not clobbered
        path = None
        old: Operand = NOTHING
        if symbol and not extends:
            path = self._path(root, subscripts)
            old = code.load(root, path)
            old = code.snapshot(old) if clobbered else old
        code.add(*statements)
        if old is not NOTHING:
            value = self.binary(op, symbol, old, value)
        value = self.convert(value, of, node.value, f"the value for `{target.name.text}`")
        if path is None or clobbered:
            path = self._path(root, subscripts)
        code.store(root, path, value, Opcode.EXTEND if extends else Opcode.STORE)
        return NOTHING if discard else code.load(root, path) if extends or not path else value

    def _appended(
        self, target: tree.Variable, value: Expression, of: Type
    ) -> Binary[Expression] | None:
        """The right side of `rows[k] = rows[k] & more`, which can work in place as `&=` does."""
        value = ungrouped(value)
        if not (isinstance(value, Binary) and value.op.text == "&" and target.subscripts):
            return None
        if not isinstance(of, Array) or holds_register(of) or value.left.text != target.text:
            return None
        return value if self._subscript_inputs(target) is not None else None

    def _subscript_inputs(self, target: tree.Variable) -> list[Operand] | None:
        """What the subscripts are computed from, if that takes only arithmetic."""
        with self.code.capture() as steps:
            subscripts = self._subscripts(target)
        if not all(isinstance(s, Op) and s.opcode in ARITHMETIC for s in walk(steps)):
            return None
        return [*subscripts, *(arg for s in simple(steps) for arg in s.args)]

    def _handing_over(
        self, target: tree.Variable, of: Type, value: list[Statement]
    ) -> list[Statement]:
        """The right side of `rows[k] = f(rows[k])`, with the element emptied after its last use.

        The array then has one owner, so that `f` can change it in place.
        """
        root = self.lookup(target.name)
        if not (target.subscripts and on_heap(of)) or holds_register(of):
            return value
        loads = (s for s in value if isinstance(s, Op) and s.opcode is Opcode.LOAD)
        load = next((s for s in loads if _is_element(s, root, target)), None)
        inputs = self._subscript_inputs(target) if load else None
        if load is None or inputs is None:
            return value
        variables = (each for each in inputs if isinstance(each, Var))
        if any(self.clobbers(value, each) and _may_set(value, each) for each in variables):
            return value
        is_global = self.globals.get(root.name) is root
        end = max(k for k, s in enumerate(value) if _may_read(s, root, is_global)) + 1
        with self.code.capture() as emptying:
            self.code.store(root, load.args[1:], Const(of, zero(of)))
        return [*value[:end], *emptying, *value[end:]]

    def set_register(self, node: Expression, find: Callable[[], Operand]) -> Operand:
        """Give new contents to a register, which others may refer to."""
        literal = ungrouped(node)
        if isinstance(literal, tree.Register):
            size, value = self.integers([literal.size, literal.value], "a part of `<| |>`")
            self.routine("prepare", register := find(), size, value)
        else:
            other = self.typed(node, REGISTER, "the value")
            self.forbid_copy(node, other)
            self.routine("take_over", register := find(), other)
        return register

    def integers(self, nodes: Sequence[Expression], role: str) -> list[Operand]:
        values = zip(self.values(nodes), nodes, strict=True)
        return [self.exactly(value, INT, node, role) for value, node in values]

    def forbid_copy(self, node: Node, value: Operand) -> None:
        if holds_register(value.type) and isinstance(ungrouped(node), tree.Variable | tree.Assign):
            raise CompileError(
                "a qreg cannot be copied", node.span, "`qclone` makes an independent twin"
            )

    def by_reference(self, node: Node, value: Operand) -> None:
        if value.type is REGISTER and not isinstance(ungrouped(node), tree.Variable):
            raise CompileError("this qreg must be a variable or an array's element", node.span)
        if value.type is not REGISTER and holds_register(value.type):
            raise CompileError("an array of qregs cannot be passed", node.span, "pass its elements")

    def _target(self, node: Expression) -> tree.Variable:
        target = ungrouped(node)
        if not isinstance(target, tree.Variable):
            raise CompileError("only a variable or one of its elements can be assigned", node.span)
        return target

    def _subscripts(self, variable: tree.Variable) -> list[Operand]:
        return self.integers(items_of(variable.subscripts), "a subscript")

    def _path(self, root: Var, subscripts: Sequence[Operand]) -> list[Operand]:
        """Checks the subscripts against the variable as it is now."""
        code, rest = self.code, list(subscripts)
        path: list[Operand] = []
        while rest:
            of = type_at(root.type, path)
            if is_array(of):
                self.routine("check_subscript", rest[0], code.length(root, path))
                path.append(rest.pop(0))
            elif entry_type(of) and len(rest) == 2:
                rows, cols = (code.load(root, [*path, field_step(of, f)]) for f in ("rows", "cols"))
                self.routine("check_entry", rows, cols, *rest)
                at = code.compute(Opcode.ADD, code.compute(Opcode.MUL, rest[0], cols), rest[1])
                return [*path, field_step(of, "entries"), at]
            else:
                number = count(len(subscripts), "subscript")
                raise CompileError(
                    f"`{root.name}` is {self.describe(root.type)}, and cannot take {number}"
                )
        return path


def _is_element(load: Op, root: Var, target: tree.Variable) -> bool:
    """Whether a load is of the element that is assigned, spelt in the same way."""
    span = load.span
    text = span.source.text[span.start : span.end] if span else ""
    return load.args[0] is root and "".join(text.split()) == "".join(target.text.split())


def _may_set(statements: list[Statement], variable: Var) -> bool:
    """Whether the statements may assign a variable, or call a function that may."""
    return any(s is None or variable in s.results for s in _reached(statements))


def _may_read(statement: Statement, variable: Var, is_global: bool) -> bool:
    reached = _reached([statement]) if is_global else simple([statement])
    return any(s is None or variable in s.args for s in reached)


def _reached(statements: list[Statement]) -> Iterator[Simple | None]:
    """The statements and those of the functions that they call; None for any not yet known."""
    bodies, seen = [statements], set()
    for body in bodies:
        for s in simple(body):
            yield s
            if isinstance(s, Call) and not s.function.in_library and s.function not in seen:
                if not s.function.body:  # it is not yet defined, or not to its end
                    yield None
                seen.add(s.function)
                bodies.append(s.function.body)
