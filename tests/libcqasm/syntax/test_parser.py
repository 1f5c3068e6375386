from tests.libcqasm.support import assert_rejected, cases, errors, flat, prints


@cases(
    ("print 1; print 2;\n\n;print 3", "1 / 2 / 3"),
    ("print \\\n  4", "4"),
    ("print /* a\n# b */ 5 # /* c\nprint 6 /* /* */", "5 / 6"),
    ("LET Mixed = TRUE; Print mIXED, PI > Eu", "1 1"),
    ("int < 8 > v [ 2 ]\n\t print v [ 1 ]", "0"),
    ('print "a\\tb\\\\", "\\"C\\"", "# /*"', 'a\tb\\ "C" # /*'),
    ('print "up\ndown\\nout", "jo\\\nined"', "up / down / out joined"),
    ("let c = 9\nlet a = 2\nprint c - a, c -a, c-1", "7 7 8"),
    ("let version = 1\nprint version", "1"),
    ("let a = 1 | 2\nmap b -> a | 4\nset a = b | 8\nprint a", "15"),
    ("if (false)\n{ print 1 }\nelse if (true) { print 2 }\n# note\nelse { print 3 }", "2"),
    ("jmp on\nprint 1\non: print 2", "2"),
    ("print {\n  1,\n  2\n}", "{1, 2}"),
    ("print(1, 2)\nprint (1 + 2) * 3, 4", "1 2 / 9 4"),
)
def test_layout(body, expected):
    assert prints(body) == expected


@cases(
    ("qubit q[3]\n{\n  x q[0] | y q[1]\n\n  z q[2]\n}", "x q[0] | y q[1] | z q[2]"),
    ("qubit q[2]\n{ x q[0]; y q[1] }\n{ }", "x q[0] | y q[1]"),
    ("qubits 2\nmap q[1], top\nc-x b[0], top", "c-x q[0].b, q[1]"),
    ("qubits r[2]\nx r[1]", "x r[1]"),
)
def test_bundles_and_deprecated_declarations(body, expected):
    assert flat(body) == expected


@cases(
    ("qubit q\nx90q[0]", "square matrix"),
    ("pri\\\nnt 1 2", "`1`"),
    ("let x -> 1", "`map x -> ...`"),
    ("map x = 1", "takes `->`"),
    ("let a = 1\na = 2", "starts with `set`"),
    ("let a = 1\nlet c = 2\nprint c-a", "spaces around"),
    ("qubit struct", "reserved word"),
    ("let pi = 3", "reserved word"),
    ("def f(if) { }", "reserved word"),
    ("print 1.", "digit after its point"),
    ("double d = 1,5", "write `1.5`"),
    ("int a", "`int<64>`"),
    ("qubit[2] q", "after its name"),
    ("// note", "starts with `#`"),
    ("print \u201ca\u201d", "curly quote"),
    ("print \u22121", "Unicode minus"),
    ("print $", "has no meaning"),
    ('print "a', "never closed"),
    ("print 1 /* a", "never closed"),
    ("for i = [0:1] {", "never closed"),
    ('print "\\q"', "unknown escape"),
    ("print (1", "the end of the line"),
    ("c-c-stop true", "2 conditions"),
)
def test_syntax_errors_name_their_cause(body, expected):
    assert_rejected(body, expected)


def test_each_bad_statement_is_reported():
    found = errors("print +\nprint 1\n{\n stop stop stop\n}\nlet")
    assert [error.location.line for error in found] == [2, 5, 7]
