"""Compiling and running Quark and QLang in tests."""

import math
import re

import libcqasm
import qx
from libcqasm.base.options import Options
from libcqasm.base.reader import text_source
from libcqasm.languages.registry import as_cqasm

_NUMBER = r"(-?\d+\.?\d*(?:e[-+]\d+)?)"


def quark(body, before=""):
    """`before` is on line 1, and `body` starts on line 2."""
    return text_source(f"{before} def int main: {{\n{body}\nreturn 0; }}", "p.qk")


def qlang(body, before=""):
    return text_source(f"{before} def compute(): int result {{\n{body}\n}}", "p.ql")


def compiled(source, **options):
    return as_cqasm(source, Options(**options))[0].text


def output(source, seed=1, **options):
    """What the compiled file prints, less QLang's closing result."""
    program = libcqasm.assemble(compiled(source, **options))
    assert not program.warnings
    text = qx.simulate(program, seed=seed, max_cycles=10**9).output
    return text.removesuffix("0\n") if source.name.endswith("l") else text


def both_ways(source, seed=1, **options):
    """The output or the error, which must be the same with and without the optimiser."""
    results = []
    for optimise in (True, False):
        try:
            results.append(output(source, seed, optimise=optimise, **options))
        except qx.RunError as failure:
            place = failure.diagnostics[0].location
            results.append(
                f"{failure.output}{place.file}:{place.line}: {failure.diagnostics[0].message}"
            )
    assert_alike(*results)
    return results[0]


def assert_alike(a, b):
    ours, theirs = (re.split(_NUMBER, re.sub(r" +", "", text)) for text in (a, b))
    assert ours[::2] == theirs[::2], (a, b)
    for x, y in zip(ours[1::2], theirs[1::2], strict=True):
        exact = x.lstrip("-").isdigit() and y.lstrip("-").isdigit()
        close = math.isclose(float(x), float(y), rel_tol=1e-5, abs_tol=1e-9)
        assert int(x) == int(y) if exact else close, (a, b)


def instructions(source):
    """The lines of the main program, without comments, annotations and declarations."""
    main = compiled(source).split(":\n", 1)[1].split("\n\n")[0]
    lines = (re.sub(r"\s+@com src.*", "", line).strip() for line in main.splitlines())
    return [line for line in lines if not line.startswith(("#", "int<", "double ", "boolean "))]


def gates(source):
    names = r"(c-)*([hxyzstur]|[st]dag|r[xyz]|c[rz]|cnot|toffoli|swap|fredkin|prep|measure) "
    return [line for line in instructions(source) if re.match(names, line)]
