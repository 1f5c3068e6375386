def basis(int value, int digits): mat ket {
    if (value % 2 eq 1) ket = |1>; else ket = |0>;
    if (digits gt 1) ket = basis(value / 2, digits - 1) @ ket;
}

def compute(): float chance {
    int j, k, n = 16;
    comp omega = e ^ (C(2.0I) * pi / n);
    mat f = 0 * basis(0, 4) * adj(basis(0, 4));
    for (j from 0 to n)
        for (k from 0 to n) f = f + omega ^ (j * k) * basis(j, 4) * adj(basis(k, 4));
    f = f / n ^ 0.5;
    chance = norm(<0011| * (f * |0101>)) ^ 2;
}
