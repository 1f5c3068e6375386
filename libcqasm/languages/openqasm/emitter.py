"""Collects the cQASM statements of a translation: bundles, assignments, jumps and loops."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from libcqasm.assembler.context import Context, Names
from libcqasm.base.source import NOWHERE
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.outcomes import Bit, Outcomes, Pending, Qubit
from libcqasm.languages.openqasm.terms import Term
from libcqasm.syntax import ast
from libcqasm.syntax.hints import KEYWORDS

# A conditional gate costs its cycle even if it is skipped, so longer bodies are jumped over.
_MOST_CONDITIONAL_BUNDLES = 8
_LOGIC = {"!": "not", "&&": "land", "||": "lor", "^^": "lxor"}


class _Site(NamedTuple):
    position: int  # of the slot for the copies; the jump follows it
    pending: Pending


@dataclass
class Label:
    """A place further on that is jumped to."""

    name: str
    sites: list[_Site] = field(default_factory=list)


class Emitter:
    """The program so far. `span` is that of the statement being translated."""

    def __init__(self, context: Context) -> None:
        self.context, self.span = context, NOWHERE
        self.declarations: list[ast.Statement] = []
        self.output: list[ast.Statement | None] = []  # None is a slot that may be filled later
        self.outcomes = Outcomes()
        self.known: dict[object, Term] = {}  # results that hold until something is written
        self.reachable = True
        self.keeps_slopes = False  # of angles, which only a program with real inputs needs
        self.open_jumps = 0  # labels that are jumped to but not placed yet, and open loops
        self.open_loops = 0
        self.phase = 0.0  # what the instructions leave out of the gates that are certain to run
        self._counts: list[int] = []  # of the open loops that run a known number of times
        self._names, self._labels = Names([*KEYWORDS, "version"]), Names()

    # Resources

    def fresh_name(self, name: str) -> str:
        """A cQASM name that nothing else has."""
        return self._names.fresh(name)

    def temporary(self, type_: ast.TypeName, size: int | None = None) -> ast.Name:
        """A new resource that the user does not see."""
        name = self.fresh_name("work")
        self.declarations.append(ast.Declaration(type_, name, terms.node(size) if size else None))
        return ast.shared(ast.Name(name))

    def saved(self, term: Term, type_: ast.TypeName) -> Term:
        """A term that keeps the present value, whatever is written or measured later."""
        if terms.is_constant(term):
            return term
        place = self.temporary(type_)
        self.output.append(ast.Set(place, terms.node(term), (), self.span))
        return place

    def computed(self, term: Term, type_: ast.TypeName) -> Term:
        """A term with the same value that is free to use several times."""
        return term if terms.is_place(term) else self.saved(term, type_)

    # Instructions

    def operation(
        self,
        name: str,
        *operands: Term,
        into: ast.Expression | None = None,
        when: Iterable[Term] = (),
    ) -> ast.Operation:
        """An instruction of the current statement, not yet in any bundle."""
        nodes, conditions = tuple(map(terms.node, operands)), tuple(map(terms.node, when))
        return ast.Operation(name, nodes, (into,) if into else (), conditions, (), self.span)

    def bundle(self, operations: Sequence[ast.Operation]) -> None:
        """Add instructions that run at once."""
        if operations:
            self.output.append(ast.Bundle(tuple(operations), (), self.span))

    def assign(self, pairs: Sequence[tuple[ast.Expression, Term]]) -> None:
        """Give each place its value, all of them computed from the old values."""
        self.known.clear()
        if len(pairs) == 1:
            self.output.append(ast.Set(pairs[0][0], terms.node(pairs[0][1]), (), self.span))
        else:
            self.bundle([self.move(term, place) for place, term in pairs])

    def move(self, term: Term, place: ast.Expression) -> ast.Operation:
        """An instruction that puts a value in a place. Logic takes no cycle of its own."""
        if isinstance(term, ast.Operator) and term.symbol in _LOGIC:
            return self.operation(_LOGIC[term.symbol], *term.operands, into=place)
        return self.operation("mov", term, into=place)

    def fail_if(self, truth: Term, message: str) -> None:
        """End the run with an error if this holds."""
        if truth is not False:
            self.bundle([self.operation("error", ast.String(message), when=[truth])])

    def add_phase(self, angle: float) -> None:
        """Add to the global phase, unless it depends on the run whether this point is reached."""
        if self.open_jumps == len(self._counts) and self.reachable:
            turn = math.remainder(angle, math.tau) * (math.prod(self._counts) % 2**64)
            self.phase = math.remainder(self.phase + turn, math.tau)

    # Bits

    def read(self, bit: Bit) -> Term:
        """The value of a bit. One that nothing can have written yet is 0."""
        if qubit := self.outcomes.pending.get(bit):
            return qubit.outcome
        return bit.node if bit.is_written or self.open_loops else False

    def write(self, bits: Sequence[Bit], values: Sequence[Term]) -> None:
        """Give bits their values. An outcome stays where it is."""
        outcomes, pairs = self.outcomes, []
        for bit, value in zip(bits, values, strict=True):
            bit.is_written = True
            if qubit := outcomes.measured.get(getattr(value, "key", None)):
                outcomes.defer(bit, qubit, self.span)
            else:
                outcomes.pending.pop(bit, None)
                pairs.append((bit.node, value))
        self.assign(pairs)

    def measure(self, qubits: Sequence[Qubit], into: Iterable[Bit] = ()) -> tuple[Term, ...]:
        """Measure, and give the outcomes. The old values of the bits `into` are not kept."""
        self.known.clear()
        for bit in into:
            self.outcomes.pending.pop(bit, None)
        self.outcomes.measured.update((qubit.outcome.key, qubit) for qubit in qubits)
        copies = self.outcomes.release(qubits)  # a bundle reads its bits before it writes any
        self.bundle([*copies, *(self.operation("measure_z", qubit.node) for qubit in qubits)])
        return tuple(qubit.outcome for qubit in qubits)

    def copy_outcomes(self, kept: Pending) -> None:
        """Copy every pending outcome into its bit, except these."""
        if copies := self.outcomes.copies(self.outcomes.pending, kept):
            self.output.append(ast.Bundle(copies, (), copies[-1].span))
        self.outcomes.restore(kept)

    # Control flow

    def jump(self, label: Label, truth: Term = True) -> None:
        """Jump forward if this holds."""
        if not self.reachable or (terms.is_constant(truth) and not truth):
            return
        if not label.sites:
            label.name = self._labels.fresh(label.name)
            self.open_jumps += 1
        label.sites.append(_Site(len(self.output), dict(self.outcomes.pending)))
        self.output += [None, self._goto(label.name, truth)]
        self.reachable = not terms.is_constant(truth)

    def _goto(self, label: str, truth: Term) -> ast.Statement:
        if terms.is_constant(truth):
            return ast.Bundle((self.operation("jmp", ast.Name(label)),), (), self.span)
        return ast.Goto(terms.node(truth), ast.Name(label), (), self.span)

    def place(self, label: Label) -> None:
        """Put a label here. An outcome stays pending only if it is on every way that leads here."""
        sites, outcomes = label.sites, self.outcomes
        self.open_jumps -= bool(sites)
        if sites and not self.reachable and sites[-1].position == len(self.output) - 2:
            outcomes.restore(sites.pop().pending)  # a jump to the next instruction
            del self.output[-2:]
            self.reachable = True
        if not sites:
            return
        ways = [site.pending for site in sites] + [outcomes.pending] * self.reachable
        kept = {b: q for b, q in ways[0].items() if all(way.get(b) is q for way in ways[1:])}
        for position, pending in sites:
            if copies := outcomes.copies(pending, kept):
                self.output[position] = ast.Bundle(copies, (), copies[-1].span)
        if self.reachable:
            self.copy_outcomes(kept)
        outcomes.restore(kept)
        self.output.append(ast.Label(label.name, (), self.span))
        self.known.clear()
        self.reachable = True

    @contextmanager
    def when(self, truth: Term) -> Iterator[None]:
        """What is added meanwhile runs only if this holds. A few gates need no jump for that."""
        label, start, span = Label("end_if"), len(self.output), self.span
        self.jump(label, terms.negation(truth))
        try:
            yield
        finally:
            self.span = span
            if label.sites and self._made_conditional(truth, label.sites[0]):
                self.output[start + 1] = None
                self.open_jumps -= 1
            else:
                self.place(label)

    def _made_conditional(self, truth: Term, site: _Site) -> bool:
        start = site.position + 2
        if len(self.output) - start > _MOST_CONDITIONAL_BUNDLES or not self.reachable:
            return False
        body = self.output[start:]
        bundles = [each for each in body if isinstance(each, ast.Bundle) and self._is_gates(each)]
        if len(bundles) < len(body) or site.pending != self.outcomes.pending:
            return False
        condition = terms.node(truth)
        if sum(len(each.operations) for each in bundles) > 1 and not terms.is_place(truth):
            condition = self.temporary(terms.TRUTH)
            self.output[site.position] = ast.Set(condition, terms.node(truth), (), self.span)
        for at, each in enumerate(bundles, start):
            guarded = (replace(o, conditions=(condition, *o.conditions)) for o in each.operations)
            self.output[at] = replace(each, operations=tuple(guarded))
        return True

    def _is_gates(self, bundle: ast.Bundle) -> bool:
        entries = [self.context.instructions.written[each.name] for each in bundle.operations]
        return all(e.definition.kind in ("gate", "prepare") and not e.inline for e in entries)

    @contextmanager
    def loop(self, *, keeps_outcomes: bool, count: int | None = None) -> Iterator[list[Term]]:
        """What is added meanwhile runs again and again, while all that is put in the list holds.

        `keeps_outcomes` says that it measures nothing and writes no bit.
        """
        kept, span = dict(self.outcomes.pending) if keeps_outcomes else {}, self.span
        self.copy_outcomes(kept)
        self.output.append(ast.Label(name := self._labels.fresh("loop"), (), span))
        self.known.clear()
        self.open_jumps, self.open_loops = self.open_jumps + 1, self.open_loops + 1
        self._counts += [count] if count else []
        again: list[Term] = []
        try:
            yield again
        finally:
            self.open_jumps, self.open_loops = self.open_jumps - 1, self.open_loops - 1
            self._counts = self._counts[:-1] if count else self._counts
        if self.reachable:
            self.span = span
            self.copy_outcomes(kept)
            self.output.append(self._goto(name, again[0] if again else True))
            self.reachable = bool(again)
