from tests.libcqasm.support import assemble, assert_rejected, cases, flat, prints


@cases(
    ("let v = 1\nmap old -> v\nlet v = v + 5\nset old = 3\nprint v, old", "6 3"),
    ("let v = 1\nmap next -> v + 1\nprint next\nset v = 8\nprint next", "2 / 9"),
    ("let v = 1\nif (true) { let v = 2; print v }\nprint v", "2 / 1"),
    ("let v = 1\ndef show() { print v }\nlet v = 2\nshow", "1"),
    ("map v -> 1\nmap v -> v + 1\nfor v = [v:3] { print v }\nprint v", "2 / 3 / 2"),
    ("let v = 1\nlet v = 2\nlet v_1 = 3\nlet temp_1 = 4\nprint v * v + v_1, temp_1", "7 4"),
    ("let jmp = 1\ndef jmp2() { print jmp }\njmp jmp\nstop\njmp: jmp2", "1"),
    ("later\ndef later() { print 1 }\nlater\ndef later() { print 2 }\nlater", "1 / 1 / 2"),
    ("let v = 0\ninc v\ndef inc(a) { add a, 10 -> a }\ninc v\nprint v", "11"),
    (".a\njmp end\nprint 1\nend:\n.b\njmp end\nprint 2\nend: print 3", "3"),
    ("def f() { jmp out; out: print 1 }\nf\njmp out\nf\nout: print 2", "1 / 2"),
    ("def leave() { jmp out }\nleave\nprint 1\nout: print 2", "2"),
    ("def go(to) { jmp to }\ndef via(to) { go to }\nlet on = 5\nvia on\nstop\non: print on", "5"),
)
def test_scopes(body, expected):
    assert prints(body) == expected


def test_an_axis_can_be_an_argument_whatever_else_has_its_name():
    body = "qubit z\ndef parity(a, axis) { measure_parity a, axis }\nparity z, z\nparity z, y"
    assert flat(body) == "measure_parity z, z; measure_parity z, y"


def test_resources_outside_blocks_keep_their_names():
    program = assemble("if (true) { qubit a }\nqubit a\nqubit a")
    assert program.qubits == ("a_1", "a", "a_2")


@cases(
    ("let total = 1\nprint totl", "did you mean `total`"),
    ("let v = v", "`v` is not declared"),
    ("for i = [0:1] { }\nprint i", "`i` is not declared"),
    ("def unused() { print missing }", "`missing` is not declared"),
    ("f; let v = 1; def f() { print v }", "before its declaration"),
    ("f; map v -> 1; def f() { print v }", "before its `map`"),
    ("qubit q\nhadamard q", "unknown instruction or macro"),
    ("qubit q\ncnot q", "write `cnot qubit, qubit`"),
    ("let v = 1\nadd v, v", "1 result"),
    ("def f(a -> b) { }\nf 1, 2", "defined as `f(a -> b)`"),
    ("def f(a, a) { }", "appears twice"),
    ("if (true) { def f() { } }", "inside a block"),
    ("if (true) { .part }", "inside a block"),
    ("if (true) { inner: }\njmp inner", "no label `inner`"),
    ("top:\ntop:", "defined twice"),
    ("if (true) { top:; top: }", "defined twice"),
    ("jmp 3", "expected a label"),
    ("def go(to) { jmp to }; go 3", "expected a label"),
    ("qubit q\nmeasure_parity q, q", "expected an axis"),
    ("qubit q\nmap far -> q[4]", "outside"),
)
def test_rejected(body, expected):
    assert_rejected(body, expected)
