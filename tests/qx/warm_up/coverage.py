"""Run the exercises and then many other programs, and print what the exercises have left out.

This needs a process of its own, in which no other test has called a compiled function.
"""

import contextlib
import io
import json
from importlib import import_module
from pathlib import Path

import libcqasm
import qx
from benchmarks import circuits
from qx.cli.main import main
from qx.support.jit_cache import DiskCache
from qx.warm_up.exercises import of_use
from tests.support import ROOT


def signatures():
    """For each `@compiled` function in the package, the types for which it is loaded."""
    folder, found = Path(qx.__file__).parent, {}
    for path in folder.rglob("*.py"):
        if "\n@compiled" in path.read_text("utf-8"):
            name = ".".join(path.relative_to(folder.parent).with_suffix("").parts)
            for value in vars(import_module(name)).values():
                if isinstance(getattr(value, "_cache", None), DiskCache):
                    key = f"{value.__module__}.{value.__name__}"
                    found[key] = {str(signature) for signature in value.signatures}
    return found


def run_many_programs():
    noise = ["--error-model", "decoherence:500,400"]
    for example in ("bell.cq", "grover.cq", "quark/teleportation.qk", "qlang/grover.ql"):
        for flags in ([], noise, ["--timing"], ["--outputs"], ["--gates", "transmon"]):
            main(["simulate", str(ROOT / "examples" / example), "--shots", "50", *flags])
    main(["simulate", str(ROOT / "examples" / "surface_code.cq"), "--shots", "300"])
    for precision in ("double", "single"):
        for workload, width in zip(circuits.WORKLOADS, (5, 19, 12, 14), strict=True):
            text = circuits.build(workload, width).cqasm()
            result = qx.simulate(libcqasm.assemble(text), precision=precision)
            result.state_vector(), result.expectation("Y" * width)
            measured = libcqasm.assemble(f"{text}measure_x q[1]\nc-h q[1].b, q[0]\nmeasure q")
            qx.simulate(measured, 20, precision=precision, memory=True)
            if width < 13:
                qx.probabilities(measured, precision=precision)
                qx.simulate(measured, 20, precision=precision, error_model="readout:0.1,0.1")
                for backend in ("sparse", "mps"):
                    qx.simulate(measured, 5, precision=precision, backend=backend)


if __name__ == "__main__":
    for exercise in of_use().values():
        exercise.run()
    before = signatures()
    with contextlib.redirect_stdout(io.StringIO()):
        run_many_programs()
    new = {name: sorted(kinds - before[name]) for name, kinds in signatures().items()}
    left_out = [name for name, kinds in new.items() if kinds or not before[name]]
    print(json.dumps({"functions": len(before), "left out": left_out}))
