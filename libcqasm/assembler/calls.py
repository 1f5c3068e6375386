"""Expands the macro calls that stand in a bundle, or have conditions or quantum controls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from libcqasm.assembler.context import Context
from libcqasm.assembler.declared import DeclaredResources
from libcqasm.assembler.semantics.conversions import as_condition
from libcqasm.assembler.semantics.values import Numbers, Qubits
from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.isa.table import Entry
from libcqasm.program import Literal
from libcqasm.program.accesses import QUANTUM_KINDS
from libcqasm.program.types import DOUBLE, INT64
from libcqasm.syntax import ast

Conditions = tuple[ast.Expression, ...]

_BOOLEAN = ast.TypeName("boolean")


def as_one_bundle(
    expansion: Sequence[ast.Statement],
) -> tuple[list[ast.Statement], Sequence[ast.Operation] | None]:
    """The declarations of an expansion, and its operations if they can run as one bundle."""
    declarations = [s for s in expansion if _only_declares(s) or _is_saved(s)]
    match [s for s in expansion if not (_only_declares(s) or _is_saved(s))]:
        case []:
            return declarations, ()
        case [ast.Bundle(operations, annotations)]:
            return declarations, [
                replace(o, annotations=o.annotations + annotations) for o in operations
            ]
    return declarations, None


class ConditionalCall:
    """Puts the expansion of `c-macro` under its conditions.

    Classical conditions jump over the whole. Quantum controls go on each gate, and so do arrays
    of conditions if there are arrays of targets to pair them with.
    """

    def __init__(
        self,
        expansion: list[ast.Statement],
        declared: DeclaredResources,
        context: Context,
        span: Span,
    ) -> None:
        self._expansion, self._declared = expansion, declared
        self._context, self._span = context, span
        self._resources = {s.name for s in expansion if isinstance(s, ast.Declaration)}
        self._labels = {s.name for s in expansion if isinstance(s, ast.Label)}
        self._operations = [o for s in expansion if isinstance(s, ast.Bundle) for o in s.operations]

    def under(self, conditions: Conditions) -> list[ast.Statement]:
        """The statements that run the expansion only where all of `conditions` hold."""
        expansion = self._expansion
        if as_one_bundle(expansion)[1] is not None and not any(map(_is_saved, expansion)):
            return self._one_bundle(conditions)
        conditions = self._resolve_bare_qubits(conditions)
        controls = tuple(c for c in conditions if self._is_qubit(c))
        classical = tuple(c for c in conditions if not self._is_qubit(c))
        if controls:
            self._check_controllable()
        lanes = max(map(self._declared.size, conditions))
        if lanes > 1 and not any(map(self._has_array_of_targets, expansion)):
            lanes = 1
        paired = tuple(c for c in classical if lanes > 1 and self._declared.size(c) > 1)
        whole = tuple(c for c in classical if lanes == 1 or self._declared.size(c) <= 1)
        saved: list[ast.Statement] = []
        if paired and (any(map(_is_random, paired)) or not self._only_gates()):
            saved, paired = self._save(paired)
        if paired or controls:
            expansion = [t for s in expansion for t in self._each(s, paired, controls, lanes)]
        if saved and not self._only_gates():  # local arithmetic must not fail when skipped
            end = self._context.labels.fresh("skipped")
            none = self._jump(end, (ast.Operator("!", paired),))
            expansion = [none, *expansion, ast.Label(end, span=self._span)]
        return self._only_if(whole, saved + expansion)

    def _one_bundle(self, conditions: Conditions) -> list[ast.Statement]:
        """Put the conditions on each operation, after saving any random ones so that all agree."""
        saved: list[ast.Statement] = []
        if len(self._operations) > 1 and any(map(_is_random, conditions)):
            classical = [c for c in conditions if not self._is_qubit(c)]
            saved, kept = self._save(classical)
            conditions = kept + tuple(filter(self._is_qubit, conditions))
        return saved + [
            replace(s, operations=tuple(_with(conditions, o) for o in s.operations))
            if isinstance(s, ast.Bundle)
            else s
            for s in self._expansion
        ]

    def _resolve_bare_qubits(self, conditions: Conditions) -> Conditions:
        if not any(map(self._is_bare, conditions)):
            return conditions
        kinds = {kind for operation in self._operations for kind in self._kinds(operation)}
        controllable = "gate" in kinds or any(map(_is_phase, self._expansion))
        if not controllable or not kinds.isdisjoint(("measure", "prepare")):
            # No qubit can control this, so a bare one is its measurement.
            return tuple(ast.Member(c, "b", c.span) if self._is_bare(c) else c for c in conditions)
        if not self._only_gates():
            message = "a bare qubit is ambiguous before a macro that has more than gates"
            hint = "write `.q` for a quantum control, or `.b` for its measurement"
            raise CompileError(message, hint=hint)
        return conditions

    def _check_controllable(self) -> None:
        """Refuse what would happen whatever the state of a quantum control."""

        def refuse(what: str, span: Span) -> CompileError:
            hint = "move it out of the macro, or write `.b` to depend on a measurement"
            return CompileError(f"{what} cannot have a quantum control", span, hint)

        pushed = 0
        for part in (p for s in self._expansion for p in _parts(s)):
            if isinstance(part, ast.Operation):
                kind, name = self._entry(part).definition.kind, self._entry(part).name
                if kind == "stack" and not (part.conditions or self._labels):
                    pushed += 1 if name == "push" else -1
                    if pushed >= 0 and all(map(self._is_local_place, self._results(part))):
                        continue
                if not (kind in (*QUANTUM_KINDS, "timing") or self._is_local(part)):
                    raise refuse(f"`{name}`, whose effect outlives the macro,", part.span)
            elif isinstance(part, ast.Set | ast.Goto) and not self._is_local(part):
                name = "set" if isinstance(part, ast.Set) else "goto"
                raise refuse(f"`{name}`, whose effect outlives the macro,", part.span)
            elif isinstance(part, ast.Directive) and part.target == "qx":
                raise refuse(f"`pragma qx {part.name}`", part.span)
        if pushed:
            raise refuse("a `push` that the macro does not pop", self._span)

    def _each(
        self, node: ast.Statement, paired: Conditions, controls: Conditions, lanes: int
    ) -> list[ast.Statement]:
        """One statement with the quantum controls, and the conditions that differ by lane."""

        def changed(operation: ast.Operation) -> ast.Operation:
            if self._entry(operation).definition.kind in QUANTUM_KINDS:
                return _with(paired + controls, operation)
            return operation if self._is_local(operation) else _with(paired, operation)

        match node:
            case ast.Bundle():
                return [replace(node, operations=tuple(map(changed, node.operations)))]
            case ast.Set() if paired and not self._is_local(node):
                store = ast.Operation(
                    "st", (node.value,), (node.target,), paired, node.annotations, node.span
                )
                return [ast.Bundle((store,), span=node.span)]
            case ast.Directive() if _is_phase(node):
                return list(self._phase(node, paired, controls, lanes))
            case ast.Directive() | ast.Goto() if not self._is_local(node):
                return self._only_if(paired, [node])
        return [node]

    def _phase(
        self, node: ast.Directive, paired: Conditions, controls: Conditions, lanes: int
    ) -> Iterator[ast.Statement]:
        """A controlled phase is an `rz` on one of the controls. Each lane has its own."""
        size, angle = self._declared.size, ast.Number(Literal(DOUBLE, _angle(node)))

        def rotation(conditions: Conditions, qubits: Sequence[ast.Expression]) -> ast.Bundle:
            conditions += tuple(qubits[:-1])
            rz = ast.Operation(
                "rz", (qubits[-1], angle), (), conditions, node.annotations, node.span
            )
            return ast.Bundle((rz,), span=node.span)

        if not all(map(size, controls)):
            return
        if lanes > 1 and any(size(control) > 1 for control in controls):
            yield rotation(paired, sorted(controls, key=size))
            return
        qubits = [_element(control, at) for control in controls for at in range(size(control))]
        for lane in range(lanes):
            own = tuple(_element(condition, lane) for condition in paired)
            yield from [rotation(own, qubits)] if qubits else self._only_if(own, [node])

    def _save(self, conditions: Sequence[ast.Expression]) -> tuple[list[ast.Statement], Conditions]:
        """A declaration that evaluates the conditions now, in order, and its name."""
        for condition in conditions:
            if isinstance(value := self._declared.value(condition), Numbers):
                as_condition(value, condition.span)
        every, *rest = conditions
        for condition in rest:
            every = ast.Operator("&&", (every, condition), self._span)
        name, size = self._context.values.fresh("condition"), self._declared.size(every)
        if size == 0:
            return [], tuple(conditions)
        length = ast.Number(Literal(INT64, size)) if size > 1 else None
        self._declared.add(saved := ast.Declaration(_BOOLEAN, name, length, every, (), self._span))
        return [saved], (ast.Name(name, self._span),)

    def _only_if(self, conditions: Conditions, body: list[ast.Statement]) -> list[ast.Statement]:
        if not conditions:
            return body
        taken, skipped = map(self._context.labels.fresh, ("taken", "skipped"))
        start = self._jump(taken, conditions), self._jump(skipped, ())
        first, last = (ast.Label(name, span=self._span) for name in (taken, skipped))
        return [*start, first, *body, last]

    def _jump(self, label: str, conditions: Conditions) -> ast.Bundle:
        jump = ast.Operation("jmp", (ast.Word(label, None, label),), (), conditions, (), self._span)
        return ast.Bundle((jump,), span=self._span)

    # What the conditions and the statements are

    def _is_qubit(self, node: ast.Expression) -> bool:
        return isinstance(self._declared.value(node), Qubits)

    def _is_bare(self, node: ast.Expression) -> bool:
        return isinstance(value := self._declared.value(node), Qubits) and not value.explicit

    def _entry(self, operation: ast.Operation) -> Entry:
        return self._context.instructions.written[operation.name]

    def _results(self, operation: ast.Operation) -> tuple[ast.Expression, ...]:
        return self._entry(operation).arrange(operation.operands, operation.results)[1]

    def _kinds(self, node: ast.Statement | ast.Operation) -> Iterator[str]:
        """The kinds of instruction that it runs, in bodies too."""
        inside: Sequence[ast.Statement | ast.Operation] = ()
        match node:
            case ast.Operation():
                yield (entry := self._entry(node)).definition.kind
                inside = self._context.bodies[entry.name].body if entry.body else ()
            case ast.Bundle(inside) | ast.For(body=inside):
                pass
            case ast.If():
                inside = node.body + node.otherwise
        yield from {kind for part in inside for kind in self._kinds(part)}

    def _only_gates(self) -> bool:
        return all(isinstance(s, ast.Bundle) or _only_declares(s) for s in self._expansion) and all(
            self._entry(o).definition.kind == "gate" and "measure" not in self._kinds(o)
            for o in self._operations
        )

    def _has_array_of_targets(self, statement: ast.Statement) -> bool:
        targets: list[ast.Expression] = []
        for part in (part for part in _parts(statement) if not self._is_local(part)):
            if isinstance(part, ast.Set):
                targets.append(part.target)
            elif isinstance(part, ast.Operation):
                quantum = self._entry(part).definition.kind in QUANTUM_KINDS
                targets += part.operands if quantum else self._results(part)
        return any(self._declared.size(target) > 1 for target in targets)

    def _is_local(self, node: ast.Statement | ast.Operation) -> bool:
        """Whether it only writes the macro's own resources, or jumps to its own labels."""
        match node:
            case ast.Set():
                return self._is_local_place(node.target)
            case ast.Goto(label=label):
                return isinstance(label, ast.Word) and label.label in self._labels
            case ast.Operation() if self._entry(node).definition.kind == "classical":
                return all(map(self._is_local_place, self._results(node)))
            case ast.Operation(name, (*_, ast.Word(label=target))) if name != "call":
                return self._entry(node).definition.kind == "flow" and target in self._labels
        return False

    def _is_local_place(self, node: ast.Expression | None) -> bool:
        match node:
            case ast.Index(inner) | ast.Word(_, inner) | ast.PointShift(operand=inner):
                return self._is_local_place(inner)
            case ast.Array(items):
                return all(map(self._is_local_place, items))
            case ast.Name(name):
                return name in self._resources and not self._is_qubit(node)
        return False


def _with(conditions: Conditions, operation: ast.Operation) -> ast.Operation:
    return replace(operation, conditions=conditions + operation.conditions)


def _element(array: ast.Expression, at: int) -> ast.Expression:
    return ast.Index(array, (ast.Number(Literal(INT64, at)),), array.span)


def _parts(statement: ast.Statement) -> Sequence[ast.Statement | ast.Operation]:
    return statement.operations if isinstance(statement, ast.Bundle) else (statement,)


def _only_declares(statement: ast.Statement) -> bool:
    return isinstance(statement, ast.Declaration) and statement.value is None


def _is_saved(statement: ast.Statement) -> bool:
    """Whether it saves a condition, which may happen before a bundle as any helper does."""
    return isinstance(statement, ast.Declaration) and statement.type is _BOOLEAN


def _is_phase(node: ast.Statement) -> bool:
    return isinstance(node, ast.Directive) and (node.target, node.name) == ("com", "global_phase")


def _angle(phase: ast.Directive) -> float:
    return float((phase.data or {})["angle"])


def _is_random(node: ast.Expression) -> bool:
    found = isinstance(node, ast.Call) and node.function in ("rand", "randf")

    def visit(child: ast.Expression) -> ast.Expression:
        nonlocal found
        found = found or _is_random(child)
        return child

    ast.rewrite_children(node, visit)
    return found
