"""Random programs, each grown together with a twin in Python that says what it must print.

A choice of a rule is `source  ~  Python`, or one text that serves for both. A word in angle
brackets stands for a choice of that rule, the same one on both sides; a digit tells two apart. The
twins share nothing with the compilers: arrays are tuples, and states are NumPy vectors.
"""

# ruff: noqa: E501  (a choice and its twin share a line)

import re
import textwrap

import numpy as np

_WORD = re.compile(r"<([A-Z])\d?>")


def _rules(**texts):
    """A choice on each line, in which `\\` starts a new line of Python."""
    lines = {word: textwrap.dedent(text).strip().splitlines() for word, text in texts.items()}
    return {word: [(c.split("  ~  ") * 2)[:2] for c in cs] for word, cs in lines.items()}


QUARK = _rules(
    S=r"""
    print(<I>, "; ", <B>);  ~  show(<I>, "; ", <B>)
    v[<K>] = <I>;  ~  v = put(<K>, <I>, v)
    a = <I>;  ~  a = <I>
    b += <I>;  ~  b = wrap(b + <I>)
    x = x / 2 + r[<K>] * (<I> mod 5);  ~  x = x / 2 + at(<K>, r) * rem(<I>, 5)
    r[<K>] = x; x = x / 2 + r[1];  ~  r = put(<K>, x, r); x = x / 2 + r[1]
    v = <V>;  ~  v = <V>
    u = <V>;  ~  u = <V>
    g = <V>;  ~  g = <V>
    u = v; v[<K>] = <I>;  ~  u = v; v = put(<K>, <I>, v)
    v[0] = 1; u = v; v[1] = <I>; u[2] = 7;  ~  v = u = put(0, 1, v); v = put(1, <I>, v); u = put(2, 7, u)
    v[<K>] += v[<K1>];  ~  i = <K>; v = put(i, wrap(at(i, v) + at(<K1>, v)), v)
    g[<K>] = <I>;  ~  g = put(<K>, <I>, g)
    v &= [<I>];  ~  v = v + (<I>,)
    g &= [<I>];  ~  g = g + (<I>,)
    g = g & [<I>] & [a];  ~  g = g + (<I>,) + (a,)
    g = pushed(g, <I>);  ~  g = pushed(g, <I>)
    w[<J>] = <V>;  ~  w = put(<J>, <V>, w)
    w[<J>, <K>] = <I>;  ~  w = put2(<J>, <K>, <I>, w)
    w[0, 1] = a; u = w[<J>]; w[0, 2] = b;  ~  w = put2(0, 1, a, w); u = w[<J>]; w = put2(0, 2, b, w)
    w[<J>] &= [<I>];  ~  i = <J>; row = w[i] + (<I>,); w = put(i, row, w)
    w[1] = w[1] & [<I>];  ~  w = put(1, w[1] + (<I>,), w)
    w &= [<V>];  ~  w = w + (<V>,)
    print(v, u, g, w);  ~  show(v, u, g, w)
    rot_Y(q, <I> mod 7, <K> mod 3);  ~  q = apply(q, rot_y(rem(<I>, 7)), rem(<K>, 3))
    cnot(q, <J>, 2); hadamard_top(q, 1);  ~  q = apply(cnot(q, <J>, 2), H, 0)
    { <S> <S1> <S2> }  ~  <S>\<S1>\<S2>
    if <B>: { <S> } else: { <S1> }  ~  if <B>:\ <S>\else:\ <S1>
    if <B>: { <S> <S1> }  ~  if <B>:\ <S>\ <S1>
    for int k in [:3]: { c = k; <S> <S1> }  ~  for c in range(3):\ <S>\ <S1>
    for int k in [:4]: { c = k; <S> if <B>: break; <S1> }  ~  for c in range(4):\ <S>\ if <B>: break\ <S1>
    for int k in [3:0:-1]: { c = k; if <B>: continue; <S> }  ~  for c in (3, 2, 1):\ if <B>: continue\ <S>
    for int k in [0:4:1 + (a & 1)]: { c = k; <S> }  ~  for c in range(0, 4, 1 + (a & 1)):\ <S>
    for int k in [a, b]: { b = k; <S> }  ~  for b in (a, b):\ <S>
    while n++ < 40 and <B>: { <S> }  ~  while (n := n + 1) <= 40 and <B>:\ <S>
    """,
    I="""
    a
    b
    c
    3
    -5
    len(v)
    len(g)
    len(w[<J>])
    a++  ~  wrap((a := wrap(a + 1)) - 1)
    v[<K>]  ~  at(<K>, v)
    u[<K>]  ~  at(<K>, u)
    g[<K>]  ~  at(<K>, g)
    w[<J>, <K>]  ~  at2(<J>, <K>, w)
    note(<I>)
    total(<V>, <K>)
    (<I> + <I1>)  ~  wrap(<I> + <I1>)
    (<I> - <I1>)  ~  wrap(<I> - <I1>)
    (<I> * <I1>)  ~  wrap(<I> * <I1>)
    (<I> / (<I1> | 1))  ~  quotient(<I>, <I1> | 1)
    (<I> mod 11)  ~  rem(<I>, 11)
    (<I> if <B> else <I1>)
    (b = <I>)  ~  (b := <I>)
    """,
    J="""
    0
    1
    (a & 1)
    (c & 1)
    """,
    K="""
    c
    2
    0
    (a & 3)
    (<I> & 3)
    (<I> & 3 if <B> else c + 1)
    (c - 1 if <B> and <B1> else 1)
    """,
    B="""
    (a < b)
    (c != 1)
    (x > 0.3123)
    (<I> <= <I1>)
    (<I> == <I1>)
    (<B> and <B1>)
    (<B> or <B1>)
    (not <B>)
    (<B> if <B1> else <B2>)
    (<I> in <V>)
    """,
    V="""
    v
    u
    g
    w[<J>]
    int[4]  ~  (0, 0, 0, 0)
    [<I>, 2, a, <I1>]  ~  (<I>, 2, a, <I1>)
    (<V> & [<I>])  ~  (<V> + (<I>,))
    pushed(<V>, <I>)
    """,
)
_QUARK = """int[] g = [4, 3, 2, 1];
def int note: int k { g[0] = k; g &= [1]; return len(g); }
def int[] pushed: int[] items, int k { items[1] = k; items &= [k]; return items; }
def int total: int[] items, int k {
    if k <= 0 or items[0] == 5: return g[1];
    int sum; for int j in [:2]: { items[j] = k; sum += items[k & 3] + total(items, k - 2); }
    return sum; }
def int main: {
int a = 1; int b; int c; int n; float x = 0.5; float[] r = [0.25, -1.5, 2.0, 0.0];
int[] v = [1, 2, 3, 4]; int[] u = int[4]; int[][] w = [v, u]; qreg q = <| 3, 0 |>;
%s
print(a, "; ", b, "; ", x, v, u, g, w, prefix_prob(q, 3, 0), "; ", prefix_prob(q, 3, 5)); return 0; }
"""
_QUARK_TWIN = """g = (4, 3, 2, 1)
def note(k):
    global g
    g = put(0, k, g) + (1,)
    return len(g)
def pushed(items, k): return put(1, k, items) + (k,)
def total(items, k):
    if k <= 0 or items[0] == 5: return g[1]
    result = 0
    for j in range(2):
        items = put(j, k, items)
        result = wrap(result + items[k & 3] + total(items, k - 2))
    return result
a, b, c, n, x, r = 1, 0, 0, 0, 0.5, (0.25, -1.5, 2.0, 0.0)
v, u = (1, 2, 3, 4), (0, 0, 0, 0); w = (v, u); q = ket(8, 0)
%s
show(a, "; ", b, "; ", x, v, u, g, w, abs(q[0]) ** 2, "; ", abs(q[5]) ** 2)
"""

QLANG = _rules(
    S=r"""
    print(<I>);  ~  show(<I>)
    s = <U> * s;  ~  s = <U> @ s
    a = <I>;  ~  a = <I>
    t = <T>;  ~  t = <T>
    s = <T>;  ~  s = <T>
    m = <U>;  ~  m = <U>
    print(elem(<T>, <I> % 4, 0));  ~  show(<T>[abs(<I>) % 4])
    { <S> <S1> <S2> }  ~  <S>\<S1>\<S2>
    if (<B>) { <S> } else { <S1> }  ~  if <B>:\ <S>\else:\ <S1>
    for (k from 0 to 3) { c = k; <S> <S1> }  ~  for c in range(3):\ <S>\ <S1>
    for (k from 3 to 0 by -1) { c = k; if (<B>) break; <S> }  ~  for c in (3, 2, 1):\ if <B>: break\ <S>
    while ((n = n + 1) lt 9 and <B>) { <S> }  ~  while (n := n + 1) < 9 and <B>:\ <S>
    """,
    I="""
    a
    c
    3
    (-5)
    (<I> + <I1>)  ~  wrap(<I> + <I1>)
    (<I> * <I1> % 101)  ~  (abs(wrap(<I> * <I1>)) % 101)
    (<I> / 2)  ~  quotient(<I>, 2)
    (a = <I>)  ~  (a := <I>)
    <B>  ~  int(<B>)
    """,
    B="""
    (a lt c)  ~  (a < c)
    (c neq 1)  ~  (c != 1)
    (re(elem(s, 0, 0)) gt 0.3123)  ~  (s[0].real > 0.3123)
    (<I> leq <I1>)  ~  (<I> <= <I1>)
    (<B> and <B1>)
    (<B> or <B1>)
    (<B> xor <B1>)  ~  (<B> != <B1>)
    (not(<B>))
    """,
    T="""
    s
    t
    |01>  ~  ket(4, 1)
    (<U> * <T>)  ~  (<U> @ <T>)
    (<T> / 2 + <T1> / 3)
    """,
    U="""
    m
    (H @ X)  ~  kron(H, X)
    [(1,0,0,0)(0,1,0,0)(0,0,0,1)(0,0,1,0)]  ~  CNOT
    (<A> @ <A1>)  ~  kron(<A>, <A1>)
    (<U> * (<A> @ Y))  ~  (<U> @ kron(<A>, Y))
    adj(<U>)  ~  <U>.conj().T
    """,
    A="""
    H
    Y
    X
    turn(<I> % 7)  ~  rot_y(2 * (abs(<I>) % 7))
    (<A> * <A1>)  ~  (<A> @ <A1>)
    """,
)
_QLANG = """def turn(int n): mat m { m = [(cos(n), -sin(n))(sin(n), cos(n))]; }
def compute(): int a { int c, k, n; mat s = |00>, t = |10>, m = H @ H;
%s
for (k from 0 to 4) print(elem(s, k, 0) + 2 * elem(t, k, 0)); }
"""
_QLANG_TWIN = """a = c = n = 0; s, t, m = ket(4, 0), ket(4, 2), kron(H, H)
%s
for k in range(4): show(s[k] + 2 * t[k])
show(a)
"""
LANGUAGES = {"qk": (QUARK, _QUARK, _QUARK_TWIN), "ql": (QLANG, _QLANG, _QLANG_TWIN)}


def twins(random, suffix):
    """The text of a program in the language with this suffix, and that of its twin."""
    rules, frame, twin_frame = LANGUAGES[suffix]
    source, twin = zip(*(_grow(random, rules, "S", 4) for _ in range(7)), strict=True)
    return frame % "\n".join(source), twin_frame % "\n".join(twin)


def _grow(random, rules, word, depth):
    choices = rules[word]
    if depth <= 0:
        choices = [choice for choice in choices if not {*_WORD.findall(choice[0])} & {word, "S"}]
        choices = [choice for choice in choices if not _WORD.search(choice[0])] or choices
    elif word == "S" and depth > 2 and random.random() < 0.5:  # Loops are optimised the most.
        choices = [choice for choice in choices if "<S>" in choice[0]]
    source, twin = random.choice(choices)
    twin = twin.replace("\\", "\n")
    for name, rule in {match[0]: match[1] for match in _WORD.finditer(source)}.items():
        part, twin_part = _grow(random, rules, rule, depth - 1)
        indented = twin_part.replace("\n", "\n ") if f"\n {name}" in twin else twin_part
        source, twin = source.replace(name, part), twin.replace(name, indented)
    return source, twin


class Fault(Exception):
    """A run-time error, with the compiled program's message."""


def run_twin(twin):
    """What the twin prints, and the message of the error that ends it, if any."""
    lines = []

    def show(*values):
        lines.append("".join(map(_text, values)) + "\n")

    try:
        exec(twin, {**globals(), "show": show})
    except Fault as fault:
        return "".join(lines), str(fault)
    return "".join(lines), None


def _text(value):
    if isinstance(value, tuple):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, complex):
        return f"({value.real:g},{value.imag:g})"
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


# What the twins call. A variable comes last, since it is read after its subscripts.

H, X = np.array([[1, 1], [1, -1]]) / 2**0.5, np.array([[0, 1], [1, 0]])
Y, CNOT, kron = np.array([[0, -1j], [1j, 0]]), np.eye(4)[[0, 1, 3, 2]], np.kron


def wrap(n):
    return (n + 2**63) % 2**64 - 2**63


def quotient(a, b):
    return wrap(abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1))


def rem(a, b):
    return a - quotient(a, b) * b


def at(k, items):
    if not 0 <= k < len(items):
        raise Fault(f"subscript {k} is out of range for a length of {len(items)}")
    return items[k]


def at2(row, k, rows):
    return at(k, at(row, rows))


def put(k, value, items):
    at(k, items)
    return (*items[:k], value, *items[k + 1 :])


def put2(row, k, value, rows):
    return put(row, put(k, value, at(row, rows)), rows)


def ket(size, index):
    return np.eye(size, dtype=complex)[index]


def rot_y(angle):
    c, s = np.cos(angle / 2), np.sin(angle / 2)
    return np.array([[c, -s], [s, c]])


def apply(state, gate, qubit):
    if qubit < 0:
        raise Fault("qubit")
    return kron(kron(np.eye(1 << qubit), gate), np.eye(4 >> qubit)) @ state


def cnot(state, control, target):
    return state[[k ^ (4 >> target) if k & (4 >> control) else k for k in range(8)]]
