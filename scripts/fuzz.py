#!/usr/bin/env python3
"""Search for an input that gives neither a program nor a diagnostic. Needs `pip install atheris`.

    scripts/fuzz.py KIND CORPUS [libFuzzer's flags, such as -runs=9999]

KIND is cqasm, openqasm, quark, qlang, gates or calibration (IBM's backend properties).
CORPUS is a folder for what the search finds; the examples of the project start it off. Each input
at fault is saved beside it, once for each place in our code, and the search goes on.
"""

from __future__ import annotations

import json
import random
import re
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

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
SUFFIXES["calibration"] = ".json"
TOKEN = re.compile(rb'"[^"\n]*"|\d+\.\d+|\w+|[^\w\s]|\s+')
USES_GATES = "version 2.0\nqubit q[3]\nint<8> n\nh q[0]\ncnot q[0], q[1]\nmeasure q\ninc n\n"
CALLS = ["iswap q[0], q[1]", "c-rzz q[2].q, q[0], q[1], 0.5", "ms q[0], q[1]", "x90 q"]
ON_A_CHIP = "version 2.0\nqubit q[2]\nrz q[0], 1\nsx q[0]\ncx q[0], q[1]\nprep q[1]\nmeasure q\n"
ODD_NUMBERS = [0, -1, 1, 2, 0.5, 5e-324, 1e-300, 1e308, 10**400, float("nan"), float("inf")]
ODD_VALUES = [*ODD_NUMBERS, None, True, "", "s", "GHz", [], {}, [0, 0], [[]]]


def calibration() -> dict[str, Any]:
    """A chip of two qubits, with every figure that is read."""

    def figures(unit: str, **values: float) -> list[dict[str, Any]]:
        return [{"name": name, "value": value, "unit": unit} for name, value in values.items()]

    errors = figures("", readout_error=0.02, prob_meas1_prep0=0.01, prob_meas0_prep1=0.03)
    qubit = figures("us", T1=80, T2=60, readout_length=1) + errors + figures("", operational=1)
    parameters = figures("ns", gate_length=36) + figures("", gate_error=0.01)
    uses = [("rz", [0]), ("sx", [0]), ("reset", [1]), ("measure_2", [1]), ("cx", [0, 1])]
    gates = [{"gate": gate, "qubits": qubits, "parameters": parameters} for gate, qubits in uses]
    return {"backend_name": "pair", "qubits": [qubit, qubit], "gates": gates, "general": []}


def places_in(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each list or object within a JSON value, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places_in(value[key])


def with_another_value(data: bytes, draw: random.Random) -> bytes:
    """JSON that is still well formed, with one value dropped or replaced; else the same text."""
    try:
        whole = json.loads(data)
        places = list(places_in(whole))
        (owner, key), (other, other_key) = draw.choice(places), draw.choice(places)
    except (ValueError, IndexError, RecursionError):
        return data
    if draw.random() < 0.2:
        del owner[key]
    else:
        copied = json.loads(json.dumps(other[other_key]))
        owner[key] = draw.choice([copied, draw.choice(ODD_VALUES), draw.choice(ODD_NUMBERS)])
    return json.dumps(whole).encode()


def assert_read_back(text: str) -> None:
    """The JSON form carries the device, which must pass the checks of our own files."""
    try:
        libcqasm.assemble(text, name="flat.json")
    except libcqasm.CqasmError as rejection:
        raise AssertionError(rejection) from None


def check(kind: str, data: bytes, scratch: Path) -> None:
    try:
        if kind == "gates":
            scratch.write_bytes(data)
            libcqasm.assemble(USES_GATES + CALLS[len(data) % len(CALLS)], gates=scratch)
            return
        if kind == "calibration":
            scratch.write_bytes(data)
            program = libcqasm.assemble(ON_A_CHIP, gates=scratch, schedule="alap")
            assert_read_back(export(program, "json").text)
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
    examples = [*ROOT.glob("examples/**/*"), *ROOT.glob("gate_defs/*")]
    if kind == "calibration":
        (corpus / "pair.json").write_text(json.dumps(calibration()))
        examples = []
    for path in examples:
        if path.suffix == SUFFIXES[kind] and path.stat().st_size < 5000:
            (corpus / path.name).write_bytes(path.read_bytes())
    words = sorted({word for path in corpus.iterdir() for word in TOKEN.findall(path.read_bytes())})

    def mutate(data: bytes, most: int, seed: int) -> bytes:
        """Mostly by whole tokens and lines, since few changes of single bytes get past a parser."""
        draw = random.Random(seed)
        if SUFFIXES[kind] == ".json" and draw.random() < 0.7:
            return with_another_value(data, draw)[:most]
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
