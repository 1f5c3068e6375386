"""Turning compound conditions into jumps, so that each comparison costs one instruction."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import (
    Block,
    Const,
    Exit,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Statement,
    Var,
    is_op,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL

_LOOK_BACK = 12  # statements searched for the parts of a condition; a matrix's check has seven


class _Jump(NamedTuple):
    """Leave the block `label` if a condition is `when`, and else fall through."""

    when: bool
    label: Label
    span: Span | None

    def on(self, condition: Operand) -> If:
        leave: list[Statement] = [Exit(self.label)]
        return If(condition, leave * self.when, leave * (not self.when), self.span)


def split_conditions(statements: Sequence[Statement], is_hot: bool) -> list[Statement]:
    """Split the conditions inside loops, or all of them if the statements are run often.

    This only adds tests. What computed the conditions is left for `remove_dead_code`.
    """
    result: list[Statement] = []
    for s in statements:
        match s:
            case If():
                then, otherwise = (split_conditions(arm, is_hot) for arm in (s.then, s.otherwise))
                branch = If(s.condition, then, otherwise, s.span)
                if is_hot and not any(is_op(step, Opcode.GATE) for step in then):
                    _split(result, branch)
                else:
                    result.append(branch)
            case Loop():
                result.append(Loop(split_conditions(s.body, True)))
            case Block():
                result.append(Block(s.label, split_conditions(s.body, is_hot)))
            case _:
                result.append(s)
    return result


def _split(code: list[Statement], branch: If) -> None:
    """Append an `If` to the code, as tests that jump."""
    condition, then, otherwise = branch.condition, branch.then, branch.otherwise
    if _chooses(code[-1:], condition):
        chooser = [code.pop()]
    elif _definition(code, condition) and not _is_plain(code[-1], branch):
        chooser = []
    else:
        code.append(branch)
        return

    def tests(when: bool, label: Label) -> list[Statement]:
        jump = _Jump(when, label, branch.span)
        return _tested(chooser, condition, jump) if chooser else _tests(code, condition, jump)

    for when, arm, rest in ((True, then, otherwise), (False, otherwise, then)):
        if len(arm) == 1 and isinstance(arm[0], Exit):
            code += [*tests(when, arm[0].label), *rest]
            return
    end, other = Label("end_if"), Label("else")
    if then and otherwise:
        first = Block(other, [*tests(False, other), *then, Exit(end)])
        code.append(Block(end, [first, *otherwise]))
    else:
        code.append(Block(end, [*tests(not then, end), *then, *otherwise]))


def _is_plain(previous: Statement, branch: If) -> bool:
    """Whether the `If` will be one jump as it stands."""
    compares = isinstance(previous, Op) and previous.opcode in primitives.COMPARISONS
    fails = any(is_op(s, Opcode.FAIL) for s in branch.then)
    return compares and not fails and _sets(previous, branch.condition)


def _sets(s: Statement, variable: Operand) -> bool:
    return isinstance(s, Op) and s.results == (variable,)


def _chooses(last: Sequence[Statement], condition: Operand) -> bool:
    """Whether this is an `If` whose arms both end by setting the condition, as for `and`."""
    match last:
        case [If(then=[*_, yes], otherwise=[*_, no])]:
            return _sets(yes, condition) and _sets(no, condition)
    return False


def _tested(code: list[Statement], condition: Operand, jump: _Jump) -> list[Statement]:
    """The code and then the jump, which moves into the arms that compute its condition."""
    *before, last = code
    if isinstance(last, If) and _chooses([last], condition):
        then, otherwise = (_tested(arm, condition, jump) for arm in (last.then, last.otherwise))
        return [*before, If(last.condition, then, otherwise, last.span)]
    match before[-1:], last:
        case [If() as inner], Op(Opcode.COPY, (source,)) if _chooses([inner], source):
            arms = [*inner.then, last], [*inner.otherwise, last]
            return _tested([*before[:-1], If(inner.condition, *arms, inner.span)], condition, jump)
    return [*code, *_tests(code, condition, jump)]


def _definition(code: Sequence[Statement], variable: Operand) -> Op | None:
    """The logic or comparison that set a variable, if it would give the same after the code."""
    changed: set[Var] = set()
    for s in reversed(code[-_LOOK_BACK:]):
        if not isinstance(s, Op):
            break
        changed.update(s.results)
        if variable in s.results:
            is_logic = s.opcode in primitives.TESTS - {Opcode.LXOR} | {Opcode.COPY, Opcode.SLCT}
            return s if is_logic and changed.isdisjoint(s.args) else None
    return None


def _tests(
    code: Sequence[Statement], condition: Operand, jump: _Jump, seen: set[Op] | None = None
) -> list[Statement]:
    """The statements that make the jump after the code. No definition is split twice."""
    if isinstance(condition, Const):
        return [Exit(jump.label)] if condition.value == jump.when else []
    op, seen = _definition(code, condition), set() if seen is None else seen
    if not op or op in seen:
        return [jump.on(condition)]
    seen.add(op)
    if op.opcode in primitives.COMPARISONS:
        again = Var(BOOL)
        return [Op(op.opcode, op.args, (again,), op.span), jump.on(again)]
    first, *rest = op.args
    if op.opcode in (Opcode.COPY, Opcode.NOT):
        when = jump.when != (op.opcode is Opcode.NOT)
        return _tests(code, first, jump._replace(when=when), seen)
    later = [_tests(code, operand, jump, seen) for operand in rest]
    if op.opcode is Opcode.SLCT:
        return [If(first, later[0], later[1], jump.span)]
    if jump.when == (op.opcode is Opcode.LOR):
        return [*_tests(code, first, jump, seen), *later[0]]
    decided = _Jump(not jump.when, Label("then"), jump.span)
    return [Block(decided.label, [*_tests(code, first, decided, seen), *later[0]])]
