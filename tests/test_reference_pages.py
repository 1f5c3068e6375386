"""The manual lists every public name, flag and built-in function, with signatures that compile."""

import inspect
import re

import pytest

import libcqasm
import qx
from libcqasm.languages.qlang.expressions import BUILT_IN as QLANG_BUILT_IN
from libcqasm.languages.quark.types import BUILT_IN as QUARK_BUILT_IN
from tests.support import ROOT, cqasm


def section(page, heading):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return text.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def signatures(page):
    """The result type, name and parameters of each function in the tables' first columns."""
    cells = re.findall(r"^\| (`.*?`) \|", section(page, "Built-in functions"), re.M)
    return re.findall(r"`(?:(\S+) )?(\w+)\((.*?)\)`", " ".join(cells).replace("\\|", "|"))


def quark_caller(result, name, parameters, call):
    body = f"return {call};" if result else f"{call};"
    return f"def {result or 'void'} use_{name}: {parameters} {{ {body} }}"


def qlang_caller(result, name, parameters, call):
    body = f"answer = {call};" if result else f"{call};"
    return f"def use_{name}({parameters}): {result or 'int'} answer {{ {body} }}"


@pytest.mark.parametrize(
    ("page", "names"), [("quark.md", QUARK_BUILT_IN), ("qlang.md", QLANG_BUILT_IN)]
)
def test_every_built_in_has_one_signature(page, names):
    assert sorted(name for _, name, _ in signatures(page)) == sorted(names)


@pytest.mark.parametrize(
    ("language", "caller", "main"),
    [
        ("quark", quark_caller, "def int f: int x { return x; }\ndef int main: { return 0; }"),
        ("qlang", qlang_caller, "def compute(): int answer { answer = 0; }"),
    ],
    ids=["quark", "qlang"],
)
def test_a_call_with_the_documented_types_compiles(language, caller, main, tmp_path):
    lines = [main]
    for result, name, written in signatures(f"{language}.md"):
        parameters = written.replace("T", "int").replace("...", "int value")
        parameters = parameters.replace("string f, ", "")  # an oracle is named by a literal
        arguments = re.sub(r"[^ ,]+ (\w+)", r"\1", written.replace("...", "T value"))
        arguments = arguments.replace(", f, ", ', "f", ')
        lines.append(caller(result, name, parameters, f"{name}({arguments})"))
    path = tmp_path / "calls"
    path.write_text("\n".join(lines), encoding="utf-8")
    done = cqasm("compile", str(path), "--language", language)
    assert "error" not in done.stderr
    assert done.stdout.count("version 2.0") == 1


def test_every_flag_of_simulate_is_listed():
    flags = re.findall(r"^  (--?[\w-]+)(?!,)\b", cqasm("simulate", "--help").stdout, re.M)
    tables = section("simulator.md", "Flags of `simulate`")
    assert "--shots" in flags
    assert [flag for flag in flags if f"| `{flag}" not in tables] == []


@pytest.mark.parametrize("package", [libcqasm, qx], ids=lambda package: package.__name__)
def test_every_public_name_is_in_the_python_reference(package):
    lines = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").splitlines()
    assert [name for name in package.__all__ if f"::: {package.__name__}.{name}" not in lines] == []


@pytest.mark.parametrize("function", [libcqasm.assemble, qx.simulate], ids=lambda f: f.__name__)
def test_every_argument_is_described(function):
    described = re.findall(r"^    ([a-z_]+): ", inspect.getdoc(function), re.M)
    assert described == list(inspect.signature(function).parameters)
