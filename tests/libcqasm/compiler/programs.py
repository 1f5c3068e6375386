"""Random well-typed programs, grown from small grammars.

A word in angle brackets is replaced by one of its rule's choices.
"""

import re

_WORD = re.compile("<([A-Z])>")

QUARK = {
    "S": [
        "g++;", "print(<I>, <B>);", "a = <I>;", "b += <I>;", "print(v, w, s);", "v[<K>] = <I>;",
        "w[<K>] &= <V>;", "v = <V>;", "w[<K>] = v;", 's &= "x" if <B> else s;', "<G>", "<G>", "<G>",
        "print(<Q>);", "print(prefix_prob(<Q>, 2, <K>));", "a = <Q> ? <K>;", "q = qclone(r);",
        "r = <| 3, <K> |>;", "q = fresh(<K>);", "print(<I> $ 7 + 1$2, i(<I>, 0.5) * i(0, 1));",
        "{ <S> <S> <S> }", "if <B>: { <S> <S> } else: { <S> }", "if <B>: { <S> }",
        "for int k in [:2]: { <S> b = k; if <B>: continue; <S> }",
        "for int c in [2:0:-1]: { pauli_Y(<Q>, c); if <B>: break; }",
        "for int x in <V>: { b = x; <G> }",
        "{ qreg q = <| 3, <K> |>; <G> <S> print(q); }",
        "<Q> = <| 3 + <K>, 1 |>;", "widen(<Q>);", "print(qsize(<Q>), <Q> ? 1);", "<Q> = fresh(1);",
        "bank &= [fresh(<K>)]; bank = [fresh(0), qclone(<Q>)];",
        "for int j in [:2]: { bank[j] = <| 3, j |>; <G> }", "for int j in [:2]: { <G> <G> }",
        "if <B>: { <S> } elif <B>: { <S> } elif <B>: { <G> } else: { <S> }",
    ],
    "G": [
        "hadamard(<Q>);", "pauli_X(<Q>, <K>);", "rot_Y(<Q>, <I> * 0.7, <K>);",
        "rot_Z(<Q>, 0.9, <K>);",
        "cnot(<Q>, <K>, 2);", "cswap(<Q>, 2, 0, 1);", "qft(<Q>, <K>, 2);", "grover_diffuse(<Q>);",
        "spin(<Q>, <K>);", "generic_control(<Q>, rot_X_mat(<I>) * phase_scale_mat(1), 2, <K>);",
        "generic_2gate(<Q>, qft_mat(2), 2, <K>);", 'apply_oracle(<Q>, "parity", 2);',
        "generic_2gate(<Q>, hadamard_mat(1) ** rot_Z_mat(1), 0, 2);",
    ],
    "Q": ["q", "r", "bank[0]", "bank[1]", "q", "r", "bank[1]", "bank[<K>]"],
    "K": ["0", "1", "(a & 1)", "(b & 1)", "(g & 1)", "(<I> & 1)"],
    "I": [
        "a", "b", "g", "3", "-5", "len(v)", "a++", "bump()", "rand_int(0, 4)", "v[<K>]", "sum(<V>)",
        "(<I> + <I>)", "(<I> * <I> mod 11)", "(<I> / 2)", "(<I> if <B> else <I>)", "(b = <I>)",
    ],
    "B": ["true", "(a < b)", "(<I> == <I>)", "(<B> and <B>)", "(not <B> or <B>)", "(<I> in <V>)"],
    "V": ["v", "[a, 2]", "[<I>, <I>]", "(v & [<I>])", "(int[2] & w[<K>])"],
}  # fmt: skip
QUARK_FUNCTIONS = """int g = 1; qreg r = <| 3, 2 |>; qreg[] bank = [<| 3, 4 |>, <| 3, 7 |>];
def void widen: qreg q { q = <| 4, qsize(bank[1]) |>; }
def int bump: { g += 2; return g; }
def int parity: int x { return (x + g) & 1; }
def int sum: int[] v { int t; for int x in v: t += x; v[0] = 9; return t; }
def qreg fresh: int k { qreg q = <| 3, k |>; rot_X(q, 1, k); return q; }
def void spin: qreg q, int k { if k > 2: return; rot_X(q, k + 0.3, k); spin(q, k + 1); }"""

QLANG = {
    "S": [
        "t = s;", "printq(<T>);", "s = <U> * s;", "t = <U> * t;", "s = <T>;", "u = <U>;",
        "n = n + 1;",
        "print(elem(<T>, 2, 0));", "printq(<A> * <L>);", "l = <L>;",
        "printq((<A> @ <U>) * (l @ <T>));",
        "{ <S> <S> <S> }", "if (<B>) { <S> <S> } else <S>",
        "for (k from 0 to 2) { <S> if (<B>) break; <S> }", "for (k from 0 to 2) { <S> <S> }",
        "s = -s;", "t = C(1.0I) * t;", "printq(s);", "print(s eq t);", "t = adj(<11|);",
        "if (<B>) printq(t); else if (<B>) s = <U> * s; else <S>", "l = H * l;", "t = (H @ Y) * t;",
    ],
    "B": ["n gt 1", "k eq 1", "norm(<10| * s) gt 0.3123", "re(elem(t, 0, 0)) lt 0.2123"],
    "L": ["l", "|0>", "|1>", "(<A> * <L>)", "(0.6 * |0> - C(0.8I) * |1>)", "(|0> + |1>)"],
    "T": [
        "s", "t", "|01>", "(<U> * <T>)", "(<L> @ <L>)", "twice(<U>, <T>)", "(<T> / 2 + <T> / 3)",
        "((|01> - |10>) / 2^0.5)", "[(0.5)(0.5)(-0.5)(C(0.5I))]",
    ],
    "A": [
        "H", "X", "Y", "I", "[(0.6, C(0.8I))(C(0.8I), 0.6)]", "[(1, 0)(0, 0.5)]", "(<A> * <A>)",
        "turn(n)",
    ],
    "U": [
        "u", "[(1,0,0,0)(0,1,0,0)(0,0,0,1)(0,0,1,0)]", "(<A> @ <A>)", "(<A> @ <A>)", "(<U> * <U>)",
        "adj(<U>)", "trans(<U>)", "(C(1.0I) * <U>)", "(I @ I - 2 * |10> * <10|)",
        "(<A> @ H + <A> @ H - <A> @ H)", "((X @ H + Z @ H) / 2^0.5)", "(Y @ X + I @ I - I @ I)",
    ],
}  # fmt: skip
QLANG_FUNCTIONS = """mat u = H @ X;
def twice(mat m, mat ket): mat out { out = m * (m * ket); }
def turn(int n): mat m { m = [(cos(n), -sin(n))(sin(n), cos(n))]; }"""


def grow(random, rules, word, depth):
    choices = rules[word]
    if depth <= 0:
        fewest = min(len(_WORD.findall(choice)) for choice in choices)
        choices = [choice for choice in choices if len(_WORD.findall(choice)) == fewest]
    return re.sub(_WORD, lambda m: grow(random, rules, m[1], depth - 1), random.choice(choices))


def quark_program(random):
    """The body of `main`, and what stands before it."""
    start = "int a = 1; int b; int[] v = [1, 2]; int[][] w = int[][2]; string s;"
    end = "print(a, b, g, v, w, q, r, bank[0], bank[1]);"
    statements = _statements(random, QUARK)
    return "\n".join([start, "qreg q = <| 3, 1 |>;", *statements, end]), QUARK_FUNCTIONS


def qlang_program(random):
    start, end = "int n, k; mat s = |00>, t = |10>, l = |1>;", "printq(s); printq(t);"
    return "\n".join([start, *_statements(random, QLANG), end]), QLANG_FUNCTIONS


def _statements(random, rules):
    """Each program leaves out some choices, so that not all are spoilt by the least static ones."""
    kept = {
        word: [choice for k, choice in enumerate(choices) if k < 2 or random.random() < 0.6]
        for word, choices in rules.items()
    }
    return [grow(random, kept, "S", 4) for _ in range(8)]
