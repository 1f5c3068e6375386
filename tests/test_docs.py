"""The examples in the README and the manual run, and print what they are shown to print.

- A `cqasm`, `quark` or `qlang` block is a whole program. It is saved under the name in its fence,
  if there is one, and so is any other block that has a name there.
- A `python` block runs with what the page's earlier ones defined.
- A `text` block straight after either is its exact output.
- In a `console` block, each `$ cqasm` line is followed by its output; `...` stands for any text.
"""

import contextlib
import io
import re
import shlex
import shutil

import pytest

import libcqasm
import qx
from tests.support import ROOT, cqasm

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.M | re.S)
SUFFIXES = {"cqasm": "cq", "quark": "qk", "qlang": "ql"}


def assert_shown(output, shown):
    def tidy(text):
        return "\n".join(line.rstrip() for line in text.replace("█", "#").strip().splitlines())

    pattern = ".*".join(map(re.escape, tidy(shown).split("...")))
    assert re.fullmatch(pattern, tidy(output), re.S), f"the page should show:\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "gate_defs", tmp_path / "gate_defs")
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    if "from qiskit" in text:
        pytest.importorskip("qiskit_aer")
    for link in re.findall(r"\]\(([\w./-]+)(?:#[\w-]*)?\)", text):
        assert (page.parent / link).exists()
    for language, name, code, shown in BLOCK.findall(text):
        if name or language in SUFFIXES:
            path = tmp_path / (name or f"example.{SUFFIXES[language]}")
            path.write_text(code, encoding="utf-8")
        if language in SUFFIXES and (shown or not name):
            output = qx.simulate(libcqasm.assemble_file(path), seed=1).output
            assert_shown(output, shown or "...")
        elif language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, names)
            assert_shown(printed.getvalue(), shown or "...")
        elif language == "console":
            for command, output in re.findall(r"^\$ cqasm (.*)\n((?:(?!\$ ).*\n)*)", code, re.M):
                done = cqasm(*shlex.split(command))
                errors = re.sub(r"cqasm: compiling.*\n", "", done.stderr)
                assert_shown(errors + done.stdout, output)
