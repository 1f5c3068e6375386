#!/usr/bin/env python3
"""Search for an input that gives neither a program nor a diagnostic. Needs `pip install atheris`.

    scripts/fuzz.py cqasm|openqasm|quark|qlang|gates CORPUS [libFuzzer's flags, such as -runs=9999]

CORPUS is a folder for what the search finds; the examples of the project start it off. Each input
at fault is saved beside it, once for each place in our code, and the search goes on.
"""

from __future__ import annotations

import random
import re
import sys
import traceback
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["libcqasm"]):
    import libcqasm
    from libcqasm import driver
    from libcqasm.base import reader
    from libcqasm.base.options import Options
    from libcqasm.compiler import pipeline  # noqa: F401
    from libcqasm.export.formats import FORMATS, export
    from libcqasm.languages import cqasm2, registry  # noqa: F401
    from libcqasm.languages.openqasm import reader as _openqasm  # noqa: F401
    from libcqasm.languages.qlang import statements as _qlang  # noqa: F401
    from libcqasm.languages.quark import statements as _quark  # noqa: F401

ROOT = Path(__file__).resolve().parent.parent
SUFFIXES = {"cqasm": ".cq", "openqasm": ".qasm", "quark": ".qk", "qlang": ".ql", "gates": ".json"}
TOKEN = re.compile(rb'"[^"\n]*"|\d+\.\d+|\w+|[^\w\s]|\s+')
USES_GATES = "version 2.0\nqubit q[3]\nint<8> n\nh q[0]\ncnot q[0], q[1]\nmeasure q\ninc n\n"
CALLS = ["iswap q[0], q[1]", "c-rzz q[2].q, q[0], q[1], 0.5", "ms q[0], q[1]", "x90 q"]


def check(kind: str, data: bytes, scratch: Path) -> None:
    try:
        if kind == "gates":
            scratch.write_bytes(data)
            libcqasm.assemble(USES_GATES + CALLS[len(data) % len(CALLS)], gates=scratch)
            return
        source = reader.decode_source(data, f"input{SUFFIXES[kind]}")
        options = Options(optimise=len(data) % 3 > 0)
        source, originals = registry.as_cqasm(source, options)
        program = None if originals else driver.assemble_source(source)
    except libcqasm.CqasmError as rejection:
        assert str(rejection)
        return
    # What we write ourselves must never be refused.
    if program is None:
        driver.assemble_source(source)
        return
    flat = export(program, "cqasm").text
    assert export(libcqasm.assemble(flat), "cqasm").text == flat
    try:
        export(program, FORMATS[len(data) % len(FORMATS)])
    except libcqasm.CqasmError as refusal:
        assert str(refusal)


def main() -> None:
    kind, corpus = sys.argv[1], Path(sys.argv[2])
    corpus.mkdir(exist_ok=True)
    for path in (*ROOT.glob("examples/**/*"), *ROOT.glob("gate_defs/*")):
        if path.suffix == SUFFIXES[kind] and path.stat().st_size < 5000:
            (corpus / path.name).write_bytes(path.read_bytes())
    words = sorted({word for path in corpus.iterdir() for word in TOKEN.findall(path.read_bytes())})

    def mutate(data: bytes, most: int, seed: int) -> bytes:
        """Mostly by whole tokens and lines, since few changes of single bytes get past a parser."""
        draw = random.Random(seed)
        if draw.random() < 0.2 or not data:
            return bytes(atheris.Mutate(data, most))
        parts = data.splitlines(keepends=True) if draw.random() < 0.3 else TOKEN.findall(data)
        at, other = draw.randrange(len(parts) or 1), draw.choice(parts or words)
        alike = [word for word in words if parts and word[:1].isalpha() == parts[at][:1].isalpha()]
        new = draw.choice(
            [[], [other], [other, *parts[at : at + 1]], [draw.choice(alike or words)]]
        )
        parts[at : at + 1] = new
        return b"".join(parts)[:most]

    def one(data: bytes) -> None:
        try:
            check(kind, data, corpus.with_suffix(".json"))
        except Exception as fault:
            place = traceback.extract_tb(fault.__traceback__)[-1]
            name = f"{type(fault).__name__}-{Path(place.filename).stem}-{place.lineno}"
            corpus.with_name(f"fault-{kind}-{name}{SUFFIXES[kind]}").write_bytes(data)

    atheris.Setup([sys.argv[0], *sys.argv[2:]], one, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
