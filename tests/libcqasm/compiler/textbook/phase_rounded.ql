# The Fourier matrix is typed out with three digits.
def fourier(): mat f {
    comp a = C(0.354), b = C(0.25+0.25I), c = C(0.354I), d = C(0.25I) - 0.25;
    f = [
        (a, a, a, a, a, a, a, a)
        (a, b, c, d, -a, -b, -c, -d)
        (a, c, -a, -c, a, c, -a, -c)
        (a, d, -c, b, -a, -d, c, -b)
        (a, -a, a, -a, a, -a, a, -a)
        (a, -b, c, -d, -a, b, -c, d)
        (a, -c, -a, c, a, -c, -a, c)
        (a, -d, -c, -b, -a, d, c, b)
    ];
}

def control(mat u): mat m {
    m = [(1, 0, 0, 0)(0, 1, 0, 0)
         (0, 0, elem(u, 0, 0), elem(u, 0, 1))(0, 0, elem(u, 1, 0), elem(u, 1, 1))];
}

def compute(): int found {
    mat u = [(1, 0)(0, -C(0.7071+0.7071I))], plus = (|0> + |1>) / 1.414;
    mat off = |0> * <0|, on = |1> * <1|;
    mat state = plus @ plus @ plus @ |1>;
    state = (I @ I @ control(u)) * state;
    state = (I @ (off @ I @ I + on @ I @ (u * u))) * state;
    state = (off @ I @ I @ I + on @ I @ I @ (u * u * u * u)) * state;
    state = (adj(fourier()) @ I) * state;
    if (norm(<1011| * state) gt 0.99) found = 5;
}
