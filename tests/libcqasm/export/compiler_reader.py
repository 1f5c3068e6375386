"""Runs in the Python that has OpenQL and OpenSquirrel: a line of JSON in, and a line out."""

import json
import os
import sys
from pathlib import Path

import openql as ql
from opensquirrel import Circuit
from opensquirrel.circuit_matrix_calculator import get_circuit_matrix


def opensquirrel(text):
    """The state that its gates make."""
    return [[z.real, z.imag] for z in get_circuit_matrix(Circuit.from_string(text))[:, 0]]


def openql(text, platform, scheduler=None):
    """The program as OpenQL writes it back, with its platform and statistics."""
    Path("in.cq").write_text(text, "utf-8")
    compiler = ql.Compiler()
    compiler.append_pass("io.cqasm.Read", "read", {"cqasm_file": "in.cq"})
    if scheduler:
        options = {"scheduler_target": scheduler, "resource_constraints": "no"}
        compiler.append_pass("sch.ListSchedule", "schedule", options)
    options = {"output_prefix": "out", "with_platform": "yes", "with_statistics": "yes"}
    compiler.append_pass("io.cqasm.Report", "write", options)
    compiler.compile_with_frontend(ql.Platform("platform", platform))
    return Path("out.cq").read_text("utf-8")


TOOLS = {"opensquirrel": opensquirrel, "openql": openql}

answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)  # OpenQL logs to standard output
ql.initialize()
ql.set_option("log_level", "LOG_NOTHING")
for line in sys.stdin:
    tool, *arguments = json.loads(line)
    try:
        answer = {"value": TOOLS[tool](*arguments)}
    except Exception as refusal:
        answer = {"error": str(refusal)}
    print(json.dumps(answer), file=answers, flush=True)
