"""Random OpenQASM 3 programs, and a comparison of their runs with a plain evaluation.

The qubits stay in basis states, so measurements mix with the classical work and one shot tells all.
`python -m tests.oracles.openqasm_programs FIRST LAST` compares the programs of those seeds.
"""

import contextlib
import itertools
import math
import random
import sys
from functools import partial

import libcqasm
import qx
from tests.oracles.openqasm_expressions import (
    ARITHMETIC,
    BITWISE,
    BOOL,
    INT,
    TYPES,
    Code,
    Expressions,
    UndefinedError,
    combined,
    fit,
    spelled,
)

QUBITS, LENGTH = 3, 3  # of the register `q`, and of each array
REGISTER = ("bit", QUBITS)


class JumpError(Exception):
    """`break`, `continue`, `return` or `end`, and the value that is returned."""


def jump(*what):
    raise JumpError(*what)


def sequence(codes):
    return Code("\n".join(c.text for c in codes), lambda names: [c.run(names) for c in codes])


def loop(values, body, name=None):
    def run(names):
        for value in values(names):
            names[name] = value
            try:
                body.run(names)
            except JumpError as left:
                if left.args[0] == "break":
                    break
                if left.args[0] != "continue":
                    raise

    return run


def measured(names):
    return sum(bit << at for at, bit in enumerate(names["q"]))


class Programs(Expressions):
    def __init__(self, seed):
        super().__init__(random.Random(seed))
        self.variables, self.constants, self.arrays, self.subroutines = {}, {}, {}, {}
        self.names = (f"v{number}" for number in itertools.count())
        self.result, self.in_loop = None, False

    def leaves(self, type_):
        makers = [
            partial(maker, name)
            for maker, table in (
                (
                    lambda name: Code(name, lambda names: names[name]),
                    self.variables | self.constants,
                ),
                (self.element, self.arrays),
            )
            for name, own in table.items()
            if own == type_
        ]
        return makers + [
            partial(self.call, n) for n, s in self.subroutines.items() if s[0] == type_
        ]

    def element(self, name):
        at = self.index(LENGTH)
        return Code(f"{name}[{at.text}]", lambda names: names[name][at.run(names)])

    def call(self, name):
        _, parameter, type_, body = self.subroutines[name]
        argument = self.make(type_, 0) if self.random.random() < 0.6 else self.literal(type_)

        def run(names):
            try:
                body.run({"q": names["q"], parameter: argument.run(names)})
            except JumpError as left:
                if left.args[0] != "return":
                    raise
                return left.args[1]

        return Code(f"{name}(q, {argument.text})", run)

    @contextlib.contextmanager
    def scope(self, **changes):
        outer = dict(vars(self))
        vars(self).update({"variables": dict(self.variables)} | changes)
        yield
        vars(self).update(outer)

    def block(self, depth, **changes):
        with self.scope(**changes):
            body = sequence([self.statement(depth - 1) for _ in range(self.random.randint(1, 3))])
        return body._replace(text=f"{{\n{body.text}\n}}")

    def statement(self, depth):
        simple = [self.assignment] * 3 + [self.gate, self.measurement] * 2
        simple += [self.declaration, self.bit_assignment, self.bit_assignment, self.leave]
        nested = [self.choice, self.choice, self.switch, self.for_loop, self.while_loop]
        return self.random.choice(simple + [partial(each, depth) for each in nested if depth > 0])()

    def declaration(self, type_=None, *, is_constant=False):
        type_, name = type_ or self.random.choice(TYPES), next(self.names)
        value = self.literal(type_) if is_constant else self.make(type_, 1)
        (self.constants if is_constant else self.variables)[name] = type_
        written = self.random.choice(["bit", "bool"]) if type_ == BOOL else spelled(type_)
        text = f"{'const ' * is_constant}{written} {name} = {value.text};"
        return Code(text, lambda names: names.update({name: value.run(names)}))

    def array(self):
        type_, name = self.random.choice([t for t in TYPES if t[0] != "bit"]), next(self.names)
        items = [self.make(type_, 0) for _ in range(LENGTH)]
        self.arrays[name] = type_
        listed = ", ".join(item.text for item in items)
        text = f"array[{spelled(type_)}, {LENGTH}] {name} = {{{listed}}};"
        return Code(text, lambda names: names.update({name: [item.run(names) for item in items]}))

    def assignment(self):
        rng = self.random
        name, type_ = rng.choice(list((self.variables | self.arrays).items()))
        if name in self.arrays and rng.random() < 0.3:
            return Code(f"{name} = {name}[-1:-1:0];", lambda names: names[name].reverse())
        at, value = self.index(LENGTH) if name in self.arrays else None, self.make(type_)
        functions = {"": lambda _, new: new} | (BITWISE if type_[0] != "float" else {})
        functions |= ARITHMETIC if type_[0] in ("int", "uint", "float") else {}
        symbol = rng.choice(["", rng.choice(list(functions))])

        def run(names):
            holder, key = (names[name], at.run(names)) if at else (names, name)
            holder[key] = fit(type_, functions[symbol](holder[key], value.run(names)))

        return Code(f"{name}{f'[{at.text}]' if at else ''} {symbol}= {value.text};", run)

    def bit_assignment(self, value=None):
        options = [(n, t) for n, t in self.variables.items() if t[0] not in ("bool", "float")]
        name, type_ = self.random.choice(options)
        form, width = f"{name}[{{}}]", type_[1]
        if value or self.random.random() < 0.5:
            value, at = value or self.make(BOOL, 1), self.index(width)
            target = combined(form, lambda k: [k % width], at)
        else:
            count = self.random.choice([n for n in (1, 3, 4) if n <= width])
            value, (text, chosen) = self.make(("bit", count), 1), self.positions(width, count)
            target = Code(form.format(text), lambda _: chosen)
        text = f"{target.text} = {value.text};"
        if type_[0] == "bit" and self.random.random() < 0.3:
            alias = next(self.names)
            text = f"let {alias} = {target.text}; {alias} = {value.text};"

        def run(names):
            chosen, bits = target.run(names), value.run(names)
            for k, at in enumerate(chosen):
                names[name] = fit(type_, names[name] & ~(1 << at) | (bits >> k & 1) << at)

        return Code(text, run)

    def gate(self):
        at, is_reset = self.index(QUBITS), self.random.random() < 0.2

        def run(names):
            k = at.run(names)
            names["q"][k] = 0 if is_reset else 1 - names["q"][k]

        return Code(f"{'reset' if is_reset else 'x'} q[{at.text}];", run)

    def measurement(self):
        if self.random.random() < 0.3:
            name = self.random.choice([n for n, t in self.variables.items() if t == REGISTER])
            return Code(f"{name} = measure q;", lambda names: names.update({name: measured(names)}))
        at = self.index(QUBITS)
        value = Code(f"measure q[{at.text}]", lambda names: names["q"][at.run(names)])
        return self.bit_assignment(value)

    def leave(self):
        keywords = ["break", "continue"] * 4 * self.in_loop + ["return"] * 4 * bool(self.result)
        keyword, test = self.random.choice([*keywords, "end"]), self.make(BOOL, 1)
        value = self.make(self.result, 1) if keyword == "return" else Code("", lambda _: None)
        text = f"if ({test.text}) {keyword} {value.text};"
        return Code(text, lambda names: test.run(names) and jump(keyword, value.run(names)))

    def choice(self, depth):
        test, body = self.make(BOOL), self.block(depth)
        other = self.block(depth) if self.random.random() < 0.5 else sequence([])
        text = f"if ({test.text}) {body.text}{' else ' * bool(other.text)}{other.text}"
        return Code(text, lambda names: (body if test.run(names) else other).run(names))

    def switch(self, depth):
        subject = self.make(self.random.choice([("int", 3), ("uint", 3), REGISTER]), 1)
        a, b, c = self.random.sample(range(-1, 5), 3)
        first, second, default = (self.block(depth) for _ in range(3))
        text = f"case {a}, {b} {first.text} case {c} {second.text} default {default.text}"
        cases = {a: first, b: first, c: second}
        return Code(
            f"switch ({subject.text}) {{ {text} }}",
            lambda names: cases.get(subject.run(names), default).run(names),
        )

    def for_loop(self, depth):
        form, type_, name = self.random.randrange(3), INT, next(self.names)
        if form == 0:
            step, ends = self.random.choice([1, 2, -2]), [self.make(("int", 3), 0) for _ in "ab"]
            inclusive = lambda a, b: range(a, b + step // abs(step), step)  # noqa: E731
            values = combined(f"[{{}}:{step}:{{}}]", inclusive, *ends)
        elif form == 1:
            type_ = self.random.choice(TYPES)
            values = combined("{{{}, {}}}", lambda *a: a, self.make(type_, 1), self.make(type_, 1))
        else:
            register = self.random.choice([n for n, t in self.variables.items() if t == REGISTER])
            type_, bits = BOOL, lambda names: [names[register] >> k & 1 for k in range(QUBITS)]
            values = Code(register, bits)
        body = self.block(depth, in_loop=True, variables=self.variables | {name: type_})
        text = f"for {spelled(type_)} {name} in {values.text} {body.text}"
        return Code(text, loop(values.run, body, name))

    def while_loop(self, depth):
        name, test, body = next(self.names), self.make(BOOL, 1), self.block(depth, in_loop=True)
        text = f"int {name} = 0; while ({name} < 3 && {test.text}) {{ {name} += 1; {body.text} }}"
        tries = lambda names: itertools.takewhile(lambda _: test.run(names), range(3))  # noqa: E731
        return Code(text, loop(tries, body))

    def subroutine(self):
        result, type_ = (
            self.random.choice([BOOL, REGISTER, *self.random.sample(TYPES, 1)]) for _ in "ab"
        )
        name, parameter = next(self.names), next(self.names)
        with self.scope(variables={parameter: type_}, result=result):
            codes = [self.declaration(REGISTER), *(self.statement(1) for _ in "ab"), self.gate()]
            value = self.make(result, 1)
        if result == REGISTER:
            value = Code("measure q", measured)
        body = sequence([*codes, combined("return {};", partial(jump, "return"), value)])
        self.subroutines[name] = result, parameter, type_, body
        head = f"def {name}(qubit[{QUBITS}] q, {spelled(type_)} {parameter}) -> {spelled(result)}"
        return Code(f"{head} {{\n{body.text}\n}}", lambda _: None)

    def program(self):
        codes = [self.subroutine() for _ in range(self.random.randrange(3))]
        codes += [self.declaration(is_constant=True) for _ in range(3)]
        codes += [self.declaration(t) for t in (REGISTER, REGISTER, ("int", 8), None, None, None)]
        codes += [self.array(), *(self.statement(2) for _ in range(6))]
        return sequence(codes)


def shown(type_, value):
    return math.ldexp(math.tau, -type_[1]) * value if type_[0] == "angle" else value


def compare(seed, **options):
    """Returns whether the program of this seed has a defined result, which it then checks."""
    maker, names = Programs(seed), {"q": [0] * QUBITS}
    code = maker.program()
    try:
        with contextlib.suppress(JumpError):
            code.run(names)
    except UndefinedError:
        return False
    text = f'OPENQASM 3.1;\ninclude "stdgates.inc";\nqubit[{QUBITS}] q;\n{code.text}\n'
    try:
        program = libcqasm.assemble(text)
    except libcqasm.CqasmError as refusal:  # a constant divisor of 0, where the run never comes
        assert {each.message for each in refusal.diagnostics} == {"division by zero"}, text
        return False
    types = maker.variables | maker.arrays
    result = qx.simulate(program, record=list(types), **options)
    for name, type_ in types.items():
        found = result.records[name][0].tolist()
        if name in maker.arrays:
            wanted = [shown(type_, each) for each in names.get(name, [0] * LENGTH)]
        else:
            wanted = shown(type_, names.get(name, 0))
            if isinstance(found, list):
                found = sum(bit << at for at, bit in enumerate(found))
        assert found == wanted, f"{name} is {found}, not {wanted}, after\n{text}"
    assert abs(result.state_vector()[measured(names)]) > 0.99, text
    return True


if __name__ == "__main__":
    print(sum(map(compare, range(*map(int, sys.argv[1:3])))), "programs agree")
