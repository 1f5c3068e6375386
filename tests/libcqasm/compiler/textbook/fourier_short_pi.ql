def basis(int value, int digits): mat ket {
    if (value % 2 eq 1) ket = |1>; else ket = |0>;
    if (digits gt 1) ket = basis(value / 2, digits - 1) @ ket;
}

def compute(): float chance {
    int j, k;
    mat f = 0 * (I @ I @ I @ I);
    for (j from 0 to 16) for (k from 0 to 16) {
        float angle = 2 * 3.14159 * j * k / 16;
        f = f + (cos(angle) + C(1.0I) * sin(angle)) / 4 * (basis(j, 4) * trans(basis(k, 4)));
    }
    mat out = f * |0101>;
    chance = norm(<0011| * out) ^ 2;
}
