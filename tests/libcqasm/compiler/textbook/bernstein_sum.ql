# The oracle is the sum of |x><x| @ X^f(x) over all the inputs.
def basis(int value, int digits): mat ket {
    if (value % 2 eq 1) ket = |1>; else ket = |0>;
    if (digits gt 1) ket = basis(value / 2, digits - 1) @ ket;
}

def power(mat m, int n): mat p { int k; p = m; for (k from 1 to n) p = p @ m; }

def dot(int a, int b): int parity {
    while (a gt 0) { parity = (parity + a % 2 * (b % 2)) % 2; a = a / 2; b = b / 2; }
}

def compute(): int found {
    int x;
    mat oracle = 0 * power(I, 7), answer;
    for (x from 0 to 64) {
        if (dot(x, 45)) answer = X; else answer = I;
        oracle = oracle + (basis(x, 6) * adj(basis(x, 6))) @ answer;
    }
    mat state = (power(H, 6) @ I) * oracle * power(H, 7) * |0000001>;
    for (x from 0 to 64) if (norm((adj(basis(x, 6)) @ I) * state) gt 0.9) found = x;
}
