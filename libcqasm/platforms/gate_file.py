"""Reads gate definition files, ours or another tool's, each laid over the one before."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from libcqasm.base import json_text
from libcqasm.base.reporting import Reporter
from libcqasm.base.source import Source
from libcqasm.isa.table import InstructionSet
from libcqasm.platforms import ibm, openql, other_formats
from libcqasm.platforms.decompositions import ReadDecomposition
from libcqasm.platforms.device_section import read_device
from libcqasm.platforms.instruction_overlay import InstructionOverlay
from libcqasm.platforms.json_file import JsonFile
from libcqasm.program import Platform

_OPENQL_KEYS = frozenset({"hardware_settings", "instructions", "gate_decomposition"})


def read_gate_files(
    sources: Sequence[Source], reporter: Reporter, read_decomposition: ReadDecomposition
) -> InstructionSet:
    """Raises `CqasmError` with each problem's JSON path; warnings go to `reporter`."""
    return _combine([_read(source, reporter, read_decomposition) for source in sources], reporter)


def read_embedded(source: Source, document: Any, key: str, reporter: Reporter) -> InstructionSet:
    """As `read_gate_files`, for a member of a larger document that holds one file or a list."""
    if isinstance(member := document[key], list) and member:
        files = [JsonFile(source, each, reporter, (key, at)) for at, each in enumerate(member)]
    else:
        files = [JsonFile(source, member, reporter, (key,))]
    for file in files:
        file.validate("schema.json")
    return _combine(files, reporter)


def _read(source: Source, reporter: Reporter, read_decomposition: ReadDecomposition) -> JsonFile:
    """A file of any kind, as gate definitions that match the schema."""
    try:
        document = json_text.decode(source.text, repeats=True)
    except json_text.JsonError:  # Only now look for comments, as that is slow in a large file.
        source = json_text.as_plain_json(source)
        other_formats.refuse_other_text(source)
        document = json_text.decode_file(source, repeats=True)
    file = JsonFile(source, document, reporter)
    if isinstance(file.document, dict) and ibm.is_backend_properties(file.document):
        return _converted(source, ibm.to_gate_definitions(file, reporter), reporter)
    if isinstance(file.document, dict) and not _OPENQL_KEYS.isdisjoint(file.document):
        file.validate("openql.schema.json")
        limits = reporter.limits
        document = openql.to_gate_definitions(file.document, read_decomposition, file.warn, limits)
        source = _converted(source, document, reporter).source
    other_formats.refuse_wrapped(source, document)
    file = JsonFile(source, json_text.decode_file(source), reporter)
    file.validate("schema.json")
    return file


def _converted(original: Source, document: Any, reporter: Reporter) -> JsonFile:
    source = Source(f"{original.name} (as gate definitions)", json.dumps(document, indent=1))
    return JsonFile(source, document, reporter)


def _combine(files: Sequence[JsonFile], reporter: Reporter) -> InstructionSet:
    overlay = InstructionOverlay(reporter)
    for file in files:
        overlay.add_file(file)
    instructions = overlay.instructions(_platform([file.document for file in files]))
    qwait = instructions.written["qwait"]
    platform = replace(
        instructions.platform,
        device=read_device(files, instructions, reporter),
        qwait=None if qwait.withdrawn or qwait.inline else qwait.definition,
    )
    cycle_ns = platform.cycle_time_ns or 1.0
    given = [file.document["dt_ns"] for file in files if "dt_ns" in file.document]
    dt_ns = next((each for each in reversed(given) if each), None) if given else cycle_ns
    return InstructionSet(instructions.entries, platform, dt_ns and dt_ns / cycle_ns)


def _platform(documents: Sequence[dict[str, Any]]) -> Platform:
    top = {key: value for document in documents for key, value in document.items()}
    queue = {key: int(value) for each in documents for key, value in each.get("queue", {}).items()}
    return Platform(
        cycle_time_ns=top.get("cycle_time_ns"),
        queue_depth=queue.get("depth"),
        queue_latency=queue.get("latency", 1),
        result_latency=queue.get("result_latency", 0),
        qubits=int(top["qubits"]) if "qubits" in top else None,
        definitions=documents[0] if len(documents) == 1 else list(documents),
    )
