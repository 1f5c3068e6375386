"""Lint, check types and run the fast tests: about a minute once the caches are warm.

python scripts/check.py [MORE ARGUMENTS FOR PYTEST]
"""

from __future__ import annotations

import subprocess
import sys
import sysconfig
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The assembler in full, and enough whole programs to reach every other part. Tests are chosen
# rather than left out, so that the check does not grow with the suite.
FAST_TESTS = [
    "tests/libcqasm/assembler",
    "tests/libcqasm/base",
    "tests/libcqasm/isa",
    "tests/libcqasm/passes",
    "tests/libcqasm/program",
    "tests/libcqasm/syntax",
    "tests/qx/cli/test_main.py",
    "tests/qx/machine/test_timing.py",
    "tests/qx/runtime/test_result.py",
    "tests/releases/test_files.py",
    "tests/test_conformance.py",
    "tests/test_docstrings.py",
    "tests/test_goldens.py",
]

STEPS = [
    ["ruff", "check", "."],
    ["ruff", "format", "--check", "."],
    ["lint-imports", "--no-cache"],  # its cache goes stale when a module is added
    ["mypy"],
    # Property tests try hundreds of examples each. The slowest that remain are listed, to be seen.
    ["pytest", "-q", "-m", "not slow and not hypothesis", "--durations=3", *FAST_TESTS],
]


def main(pytest_arguments: list[str]) -> int:
    """Run every step, even after one has failed, and return the exit status."""
    tools = Path(sysconfig.get_path("scripts"))  # this Python's, whether or not they are on PATH
    failed, start = [], time.monotonic()
    for tool, *arguments in STEPS:
        print(f"== {tool}", flush=True)
        if tool == "pytest":
            arguments += pytest_arguments
        try:
            if subprocess.run([tools / tool, *arguments], cwd=ROOT).returncode:
                failed.append(tool)
        except FileNotFoundError:
            sys.exit(f'{tool} is not installed; run: pip install -e ".[dev]"')
    verdict = f"failed: {', '.join(dict.fromkeys(failed))}" if failed else "all passed"
    print(f"== {verdict} ({time.monotonic() - start:.0f} s)")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
