"""Runs in the Python that has the 1.x readers: a line of JSON in, and a line of JSON out."""

import json
import sys

import qxelarator
from cqasm.v1x import Analyzer

for line in sys.stdin:
    text, shots = json.loads(line)
    tree = Analyzer("1.2").analyze_string(text)
    answer = {"errors": tree if isinstance(tree, list) else [], "counts": {}}
    if shots and not answer["errors"]:
        result = qxelarator.execute_string(text, iterations=shots, seed=1)
        answer["counts"] = result.results
        answer["state"] = {bits: [z.real, z.imag] for bits, z in result.state.items()}
    print(json.dumps(answer), flush=True)
