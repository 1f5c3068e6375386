"""The syntax tree and the IR, as `--stop-after` prints them."""

import dataclasses
import importlib
import re

import pytest

import qx
from libcqasm import CqasmError
from libcqasm.base.options import Options
from libcqasm.base.reader import text_source
from libcqasm.compiler import tree as shared
from libcqasm.driver import assemble_source, print_after
from libcqasm.languages.registry import COMPILER_STAGES
from tests.libcqasm.compiler.compiling import both_ways, qlang, quark
from tests.support import ROOT, cqasm

PROGRAMS = sorted((ROOT / "tests" / "goldens" / "compiler").glob("*.q[kl]"))


@pytest.mark.parametrize("stage", COMPILER_STAGES)
@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.name)
def test_golden(program, stage, golden):
    done = cqasm("assemble", program, "--stop-after", stage)
    assert (done.returncode, done.stderr) == (0, "")
    golden(program.with_suffix(f".{stage}.golden"), done.stdout)
    assert cqasm("compile", program, "--stop-after", stage).stdout == done.stdout


@pytest.mark.parametrize("language", ["Quark", "QLang"])
def test_each_label_of_the_grammar_has_a_class_with_its_fields(language):
    """A label's field must be a tuple if the grammar collects it with `+=`, and only then."""
    generated = importlib.import_module(f"libcqasm.syntax._generated.{language}Parser")
    parser = getattr(generated, f"{language}Parser")
    own = importlib.import_module(f"libcqasm.languages.{language.lower()}.tree")
    classes = vars(shared) | vars(own)
    labels = set(re.findall(r"(\w+) \+?= ", (ROOT / "grammar" / f"{language}.g4").read_text()))
    contexts = {name: c for name, c in vars(parser).items() if name.endswith("Context")}
    for name, context in contexts.items():
        if context.__subclasses__():  # a rule whose alternatives have the labels
            continue
        (rule,) = context.__bases__
        made = context(None, rule(None)) if rule in contexts.values() else context(None)
        given = {key.removesuffix("_"): value for key, value in vars(made).items()}
        fields = dataclasses.fields(classes[name.removesuffix("Context")])
        assert {f.name: f.type.startswith("tuple") for f in fields if f.name != "span"} == {
            key: isinstance(value, list) for key, value in given.items() if key in labels
        }, name


def test_the_tree_is_printed_before_names_and_imports_are_looked_up():
    source = quark("print(missing);", "import nowhere;")
    assert "name: missing" in print_after(source, "tree")
    with pytest.raises(CqasmError, match="cannot find the import"):
        print_after(source, "ir")


@pytest.mark.parametrize("stage", COMPILER_STAGES)
def test_errors_are_reported_at_every_stage(stage):
    with pytest.raises(CqasmError, match=r"p\.ql:2:\d+: error"):
        print_after(qlang("int = 3;"), stage)
    with pytest.raises(CqasmError, match="only a compiled language"):
        print_after(text_source("version 2.0\n", "p.cq"), stage)


@pytest.mark.parametrize("stage", COMPILER_STAGES)
def test_deep_nesting_is_printed(stage):
    source = quark("int n = rand_int(0, 9);" + "if n > 0: " * 300 + "print(n);")
    assert len(print_after(source, stage).splitlines()) > 600


def test_without_the_optimiser_the_ir_is_unchanged():
    source = quark("int n = 2; print(n + 1);")
    plain = print_after(source, "ir")
    assert print_after(source, "optimised-ir", Options(optimise=False)) == plain
    assert print_after(source, "optimised-ir") != plain


def test_variables_of_one_name_are_told_apart():
    printed = print_after(quark("int n = 1; { float n = 2.5; }", "int n = 3;"), "ir")
    for line in ("@n = copy 3", "%n: int = copy 1", "%n.2: float = copy 2.5"):
        assert line in printed


def test_conventions_and_not_the_kept_sources_decide_whether_inputs_are_taken():
    program = assemble_source(quark("int n = 1; print(n);"), Options(optimise=False))
    with pytest.raises(ValueError, match="only the scalars of a cQASM program"):
        qx.simulate(dataclasses.replace(program, originals=()), inputs={"n": 2})
    written = assemble_source(text_source("version 2.0\nint<64> n = 1\nprint n\n", "p.cq"))
    with_sources = dataclasses.replace(written, originals=program.originals)
    assert qx.simulate(with_sources, inputs={"n": 2}).output == "2\n"


def test_extreme_constants_survive_code_generation():
    body = """int least = -9223372036854775808; float huge = 1e308 * 10.0;
    int k = rand_int(0, 1) * 0; int[] ints = [least, 1]; float[] reals = [huge, -huge];
    print(ints[k], " ", least + k, " ", k > least, " ",
          reals[k + 1], " ", k < huge, " ", huge - huge == k);"""
    least = -(2**63)
    assert both_ways(quark(body)) == f"{least} {least} true -inf true false\n"
