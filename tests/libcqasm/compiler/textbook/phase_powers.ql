# One matrix applies the k-th power of u where the counting qubits read k.
def basis(int value, int digits): mat ket {
    if (value % 2 eq 1) ket = |1>; else ket = |0>;
    if (digits gt 1) ket = basis(value / 2, digits - 1) @ ket;
}

def compute(): int found {
    int j, k;
    mat u = [(1, 0)(0, e ^ (C(2.0I) * pi * 5 / 8))], power = I;
    mat powers = 0 * (I @ I @ I @ I), f = 0 * (I @ I @ I);
    for (k from 0 to 8) {
        powers = powers + (basis(k, 3) * adj(basis(k, 3))) @ power;
        power = u * power;
        for (j from 0 to 8) f = f + e ^ (C(2.0I) * pi * j * k / 8) * basis(j, 3) * adj(basis(k, 3));
    }
    mat state = (adj(f / 8 ^ 0.5) @ I) * powers * (((H @ H @ H) * |000>) @ |1>);
    for (k from 0 to 8) if (norm((adj(basis(k, 3)) @ I) * state) gt 0.9) found = k;
}
