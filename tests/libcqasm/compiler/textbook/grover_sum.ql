# The even state is a sum over all the labels.
def basis(int value): mat ket {
    int k;
    ket = [(1)];
    for (k from 0 to 4) {
        if (value % 2 eq 1) ket = |1> @ ket; else ket = |0> @ ket;
        value = value / 2;
    }
}

def compute(): float chance {
    int x;
    mat even = basis(0), same = I @ I @ I @ I;
    for (x from 1 to 16) even = even + basis(x);
    even = even / norm(even);
    mat step = (2 * even * adj(even) - same) * (same - 2 * basis(10) * adj(basis(10)));
    mat state = step * step * step * even;
    chance = norm(adj(basis(10)) * state) ^ 2;
}
