import pytest

from libcqasm.program import Bit, Cell
from libcqasm.program.error_models import check_error_model
from tests.libcqasm.support import assemble, assert_rejected, cases, flat

SOURCE = '@com src {"line_nr": 7}'


@cases(
    ('pragma Tool Hint {|Key: [1, {"B": "|}"}]|}', 'pragma tool hint {"Key": [1, {"B": "|}"}]}'),
    (
        "pragma tool type {\n  a: null,\n  if: 1.5e3\n}",
        'pragma tool type {"a": null, "if": 1500.0}',
    ),
    ("pragma com future @tool note {||}", "pragma com future @tool note {}"),
    ("qubit q[2]\nx q[0] @a one | y q[1] @a two", "x q[0] @a one | y q[1] @a two"),
    ("qubit q\n{ x q @a gate } @a bundle", "{ x q @a gate } @a bundle"),
    (".part(2) @a b\ntop: @a c", ".part(2) @a b; top: @a c"),
    ("qubit q\ndef f() { x q; y q }\nf @a b", "x q @a b; y q @a b"),
    ("qubit q[2]\nfor k = [0:1] { h q[k] } @a b", "h q[0] @a b; h q[1] @a b"),
    (
        f"double d\nset d = d * d + d {SOURCE} @a b",
        f"mul d, d -> temp_1 {SOURCE}; add temp_1, d -> d {SOURCE} @a b",
    ),
    (f"qubit q\n{{ x q }} {SOURCE}", f"{{ x q {SOURCE} }} {SOURCE}"),
    ("qubit q\nprep q @qx clear_bit", "prep_z q @qx clear_bit"),
    ("qubit q\ni q @qx hold {cycles: 0}", 'i q @qx hold {"cycles": 0}'),
)
def test_directives_are_kept(body, expected):
    assert flat(body) == expected


@cases(
    ("display\nreset_averaging", "pragma qx display; pragma qx reset_averaging"),
    ("qubits 3\ndisplay_binary b[1:2]", 'pragma qx display_binary {"bits": ["q[1:2].b"]}'),
    (
        "error_model readout, 0, 0.5",
        'pragma qx error_model {"name": "readout", "args": [0, 0.5], "whole_program": true}',
    ),
    ("def display() { stop }\ndisplay", "stop"),
)
def test_deprecated_instructions_become_pragmas(body, expected):
    assert flat(body) == expected


def test_places_follow_renaming_mappings_and_parameters():
    program = assemble(
        "int<8> r[4]\nmap old -> r\nint<8> r\n"
        'def share(place, k) { pragma com exclusive {a: "place[k + 1]", b: "R"} }\nshare old, 2'
    )
    (pragma,) = program.subcircuits[0].statements
    first, second = program.resources
    assert pragma.data == {"a": "r[3]", "b": "r_1"}
    assert pragma.places == {"a": (Cell(first, 3),), "b": (Cell(second),)}


def test_counts_takes_booleans_and_measurement_bits():
    program = assemble('qubit q\nboolean f[2]\npragma qx counts {bits: ["f[1,0]", "q"]}')
    q, f = program.resources
    assert program.subcircuits[0].statements[0].places["bits"] == (Cell(f, 1), Cell(f, 0), Bit(q))


@cases(
    ("pragma qx dispaly", "did you mean `display`"),
    ("pragma qx hold", "write `@qx hold`"),
    ("stop @qx display", "write `pragma qx display`"),
    ('pragma qx display {bit: "q"}', "did you mean `bits`"),
    ("pragma qx display {bits: 3}", "must be a string"),
    ('pragma qx display {bits: "q"}', "`q` is not declared"),
    ('qubit q\npragma qx display {bits: "q["}', 'in "bits"'),
    ('qubit q\npragma qx display {bits: "q[1]"}', "outside"),
    ('int<8> a[2]\npragma com exclusive {a: "a[a[0]]", b: "a[1]"}', "static indices"),
    ('int<8> a\npragma qx counts {bits: "a"}', "must name booleans"),
    ('int<8> a\npragma com exclusive {a: "a"}', 'needs the key "b"'),
    ('pragma qx error_model {name: "readout", args: ["a", 1]}', "must be a number"),
    ("error_model depolarizing_channel, -0.1", "between 0 and 1"),
    ("qubit q\ndisplay | x q", "must stand alone"),
    ('qubit q\npragma qx load_state {amplitudes: {"01": [1, 0]}}', "each of 1 qubit"),
    ('qubit q\npragma qx load_state {amplitudes: {"0": [0, 0]}}', "not zero"),
    ("qubit q\nx q @qx clear_bit", "belongs on a preparation"),
    ("qubit q\nx q @qx hold {cycles: 1}", "belongs on an `i` gate"),
    ("qubit q\ni q @qx hold {cycles: -1}", "whole number from 0"),
    ('stop @com src {line_nr: "3"}', "whole number"),
    ("pragma a b {k: 1, k: 2}", "appears twice"),
    ("pragma a b {k: 1e999}", "not a finite number"),
    ("pragma a b {k 1}", "invalid JSON"),
)
def test_bad_directives_are_rejected(body, expected):
    assert_rejected(body, expected)


@pytest.mark.parametrize(
    ("name", "args", "words"),
    [
        ("depolarising_channel", [0.1], "did you mean `depolarizing_channel`"),
        ("depolarizing_channel", [0.1, 0.2], r"takes \(p\) or \(px, py, pz\)"),
        ("depolarizing_channel", [0.5, 0.5, 0.5], "at most 1"),
        ("depolarizing_per_operation", [float("nan")], "between 0 and 1"),
        ("decoherence", [10, 21], r"at most 2 \* T1"),
        ("decoherence", [0, 0], "more than 0"),
        ("readout", [True, 0], "must be a number"),
        ("none", [1], "no arguments"),
    ],
)
def test_error_models_are_checked(name, args, words):
    with pytest.raises(ValueError, match=words):
        check_error_model(name, args)
