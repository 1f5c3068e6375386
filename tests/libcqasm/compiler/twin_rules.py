"""The grammars of the random programs and of their twins in Python.

A choice of a rule is `source  ~  Python`, or one text that serves for both. A word in angle
brackets stands for a choice of that rule, the same one on both sides; a digit tells two apart.

In both languages S is a statement, I an integer and B a condition. Quark has arrays V, rows J,
subscripts K, divisors D and ranges R with ends E; the statements A and the subscripts O use the
counter of a loop. QLang has kets T, and operators U on two qubits and A on one.
"""

# ruff: noqa: E501  (a choice and its twin share a line)

import textwrap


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
    w[<J>] = pushed(w[<J>], <I>);  ~  i = <J>; row = pushed(w[<J>], <I>); w = put(i, row, w)
    w[0] = pushed(w[0], 2) & w[<J>];  ~  w = put(0, pushed(w[0], 2) + w[<J>], w)
    w[1] = pushed(w[1], w[<J>, 1]);  ~  w = put(1, pushed(w[1], w[<J>][1]), w)
    h[<J>] = pushed(h[<J>], <I>);  ~  i = <J>; row = pushed(h[<J>], <I>); h = put(i, row, h)
    h[c & 1] = peeked(h[c & 1]);  ~  h = put(c & 1, peeked(h[c & 1]), h)
    h = w; w[<J>, 0] = <I>;  ~  h = w; w = put2(<J>, 0, <I>, w)
    u = v; v &= [a]; u &= [b];  ~  u, v = v + (b,), v + (a,)
    v = [a, b, c, k];  ~  v = (a, b, c, k)
    w &= [<V>];  ~  w = w + (<V>,)
    print(v, u, g, w, h);  ~  show(v, u, g, w, h)
    rot_Y(q, <I> mod 7, <K> mod 3);  ~  q = apply(q, rot_y(rem(<I>, 7)), rem(<K>, 3))
    cnot(q, <J>, 2); hadamard_top(q, 1);  ~  q = apply(cnot(q, <J>, 2), H, 0)
    { <S> <S1> <S2> }  ~  <S>\<S1>\<S2>
    if <B>: { <S> } else: { <S1> }  ~  if <B>:\ <S>\else:\ <S1>
    if <B>: { <S> <S1> }  ~  if <B>:\ <S>\ <S1>
    for int j in [:3]: { c = j; <S> <S1> }  ~  for c in range(3):\ <S>\ <S1>
    for int j in [:4]: { c = j; <S> if <B>: break; <S1> }  ~  for c in range(4):\ <S>\ if <B>: break\ <S1>
    for int j in [3:0:-1]: { c = j; if <B>: continue; <S> }  ~  for c in (3, 2, 1):\ if <B>: continue\ <S>
    for int j in [a, b]: { b = j; <S> }  ~  for b in (a, b):\ <S>
    for int k in [<R>]: { <S> <S1> }  ~  outer.append(k)\for k in counted(<R>):\ <S>\ <S1>\k = outer.pop()
    for int k in [<R>]: { <A> <S> }  ~  outer.append(k)\for k in counted(<R>):\ <A>\ <S>\k = outer.pop()
    for int k in [<R>]: { <A> <A1> }  ~  outer.append(k)\for k in counted(<R>):\ <A>\ <A1>\k = outer.pop()
    for int k in [<R>]: { if <B>: { <S> } <A> }  ~  outer.append(k)\for k in counted(<R>):\ if <B>:\  <S>\ <A>\k = outer.pop()
    for int k in [<R>]: { <A> if <B>: break; <S> }  ~  outer.append(k)\for k in counted(<R>):\ <A>\ if <B>: break\ <S>\k = outer.pop()
    for k in [<R>]: { <A> <S> } b += k; k &= 3;  ~  for k in counted(<R>):\ <A>\ <S>\b = wrap(b + k); k &= 3
    k = 0; while k < len(v): { <A> k++; <S> } k = 1;  ~  k = 0\while tick() and k < len(v):\ <A>\ k += 1\ <S>\k = 1
    while n++ < 40 and <B>: { <S> }  ~  while (n := n + 1) <= 40 and <B>:\ <S>
    """,
    A="""
    v[k] = <I>;  ~  v = put(k, <I>, v)
    b += v[<O>];  ~  b = wrap(b + at(<O>, v))
    v[<O>] = v[k] + u[<O1>];  ~  v = put(<O>, wrap(at(k, v) + at(<O1>, u)), v)
    a = (a * 31 + g[k]) mod <D>;  ~  a = rem(wrap(a * 31 + at(k, g)), <D>)
    w[<J>, k] += w[<J1>, <O>];  ~  w = put2(<J>, k, wrap(at2(<J>, k, w) + at2(<J1>, <O>, w)), w)
    h[<J>, <O>] = k;  ~  h = put2(<J>, <O>, k, h)
    if k > 0 and v[k - 1] > v[k]: v[k - 1] = v[k];  ~  if k > 0 and at(k - 1, v) > at(k, v): v = put(k - 1, v[k], v)
    if k >= 0 and k + 1 < len(u): b += u[k + 1];  ~  if k >= 0 and k + 1 < len(u): b = wrap(b + u[k + 1])
    print((k - 2) / <D>, "; ", (k - 2) mod <D>);  ~  show(quotient(k - 2, <D>), "; ", rem(k - 2, <D>))
    b += k / <D> + k mod <D1>;  ~  b = wrap(b + quotient(k, <D>) + rem(k, <D1>))
    u &= [k];  ~  u = u + (k,)
    k += a & 1;  ~  k += a & 1
    """,
    R="""
    :4  ~  0, lambda: 4, 1
    :len(v)  ~  0, lambda: len(v), 1
    1:len(u) - 1  ~  1, lambda: len(u) - 1, 1
    :len(w[0])  ~  0, lambda: len(w[0]), 1
    k + 1:4  ~  k + 1, lambda: 4, 1
    :c + one  ~  0, lambda: c + one, 1
    0:4:1 + (a & 1)  ~  0, lambda: 4, 1 + (a & 1)
    len(v) - 1:-1:-1  ~  len(v) - 1, lambda: -1, -1
    3:0:-one  ~  3, lambda: 0, -one
    3:c - 2:-2  ~  3, lambda: c - 2, -2
    c:(4 if a > b else -1):(1 if a > b else -1)  ~  c, lambda: 4 if a > b else -1, 1 if a > b else -1
    <E>:<E1>:<D>  ~  <E>, lambda: <E1>, <D>
    """,
    E="""
    -2
    0
    3
    c
    (a mod 5)  ~  rem(a, 5)
    len(v)
    """,
    O="""
    k
    (k & 3)
    (k / 2)  ~  quotient(k, 2)
    (k mod 4)  ~  rem(k, 4)
    ((k + 1) mod len(v))  ~  rem(k + 1, len(v))
    (3 - k)
    (k + 1)
    (k - 1)
    (k - one if k > 0 else k + 1)
    c
    """,
    D="""
    1
    2
    3
    8
    1000003
    (-1)
    (-2)
    (-7)
    (one + 1)
    (-3 * one)
    (b | 1)
    (c + 1)
    """,
    I="""
    a
    b
    c
    k
    one
    (9223372036854775807 - c)
    (-a)  ~  wrap(-a)
    (<I> / <D>)  ~  quotient(<I>, <D>)
    (<I> mod <D>)  ~  rem(<I>, <D>)
    ((c - 2) / <D> + (c - 2) mod <D1>)  ~  (quotient(c - 2, <D>) + rem(c - 2, <D1>))
    (<I> >> c)
    (<I> << 20)  ~  wrap(<I> << 20)
    (<I> ^ <I1>)
    found(<V>, <I>)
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
    k
    (len(v) - 1)
    <O>
    """,
    B="""
    (a < b)
    (c != 1)
    (k >= 2)
    (a mod 2 == 0)  ~  (rem(a, 2) == 0)
    (b mod 2 == 1)  ~  (rem(b, 2) == 1)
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
    h[<J>]
    int[4]  ~  (0, 0, 0, 0)
    [<I>, 2, a, <I1>]  ~  (<I>, 2, a, <I1>)
    (<V> & [<I>])  ~  (<V> + (<I>,))
    pushed(<V>, <I>)
    """,
)
_QUARK = """int[] g = [4, 3, 2, 1]; int[][] h = [g, g];
def int[] peeked: int[] items { items[0] += 1; return items & [h[0, 0] + len(h[1])]; }
def int found: int[] items, int wanted {
    for int k in [len(items) - 1:-1:-1]: if items[k] mod 3 == wanted mod 3: return k;
    return -1; }
def int note: int k { g[0] = k; g &= [1]; return len(g); }
def int[] pushed: int[] items, int k { items[1] = k; items &= [k]; return items; }
def int total: int[] items, int k {
    if k <= 0 or items[0] == 5: return g[1];
    int sum; for int j in [:2]: { items[j] = k; sum += items[k & 3] + total(items, k - 2); }
    return sum; }
def int main: {
int one = rand_int(1, 2); int a = %s; int b; int c; int k = 1; int n; float x = 0.5; float[] r = [0.25, -1.5, 2.0, 0.0];
int[] v = [1, 2, 3, 4]; int[] u = int[4]; int[][] w = [v, u]; qreg q = <| 3, 0 |>;
%s
print(a, "; ", b, "; ", x, v, u, g, w, h, prefix_prob(q, 3, 0), "; ", prefix_prob(q, 3, 5)); return 0; }
"""
_QUARK_TWIN = """g = (4, 3, 2, 1); h = (g, g); outer = []
def peeked(items): return put(0, wrap(items[0] + 1), items) + (wrap(h[0][0] + len(h[1])),)
def found(items, wanted):
    return max((k for k, item in enumerate(items) if rem(item, 3) == rem(wanted, 3)), default=-1)
def counted(start, end, step):
    global k
    k = start
    while tick() and (k < end() if step > 0 else k > end()):
        yield k
        k = wrap(k + step)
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
one = k = 1; a, b, c, n, x, r = %s, 0, 0, 0, 0.5, (0.25, -1.5, 2.0, 0.0)
v, u = (1, 2, 3, 4), (0, 0, 0, 0); w = (v, u); q = ket(8, 0)
%s
show(a, "; ", b, "; ", x, v, u, g, w, h, abs(q[0]) ** 2, "; ", abs(q[5]) ** 2)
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
    for (k from a % 3 to 4 by 1 + one) { c = k; <S> }  ~  for c in range(abs(a) % 3, 4, 2):\ <S>
    for (k from c to -1 by -one) { c = k; if (<B>) continue; <S> }  ~  for c in range(c, -1, -1):\ if <B>: continue\ <S>
    t = s; s = <U> * s;  ~  t, s = s, <U> @ s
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
    (<I> / (-3))  ~  quotient(<I>, -3)
    (<I> / (c + 1))  ~  quotient(<I>, c + 1)
    (<I> % (c - 5))  ~  (abs(<I>) % abs(c - 5))
    (<I> - <I1>)  ~  wrap(<I> - <I1>)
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
    ((|00> - |11>) / 2^0.5)  ~  ((ket(4, 0) - ket(4, 3)) / 2**0.5)
    ((<A> * |1>) @ (0.6 * |0> + C(0.8I) * |1>))  ~  kron(<A> @ ket(2, 1), [0.6, 0.8j])
    (C(1.0I) * <T>)  ~  (1j * <T>)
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
def compute(): int a { int c, k, n, one = 1; mat s = |00>, t = |10>, m = H @ H; a = %s;
%s
for (k from 0 to 4) print(elem(s, k, 0) + 2 * elem(t, k, 0)); }
"""
_QLANG_TWIN = """one = 1; a = %s; c = n = 0; s, t, m = ket(4, 0), ket(4, 2), kron(H, H)
%s
for k in range(4): show(s[k] + 2 * t[k])
show(a)
"""
LANGUAGES = {"qk": (QUARK, _QUARK, _QUARK_TWIN), "ql": (QLANG, _QLANG, _QLANG_TWIN)}
