# Deutsch-Jozsa: one query tells a constant function of five bits from a balanced one.
def repeated(mat m, int times): mat product {
    int k;
    product = m;
    for (k from 1 to times) product = product @ m;
}

# The chance that the inputs read all zeros: 1 if the function is constant, 0 if it is balanced.
def ask(mat oracle, int n): float chance {
    mat state = repeated(H, n + 1) * (repeated(|0>, n) @ |1>);
    state = (repeated(H, n) @ IDT) * (oracle * state);
    chance = norm((repeated(<0|, n) @ IDT) * state) ^ 2;
}

def compute(): int done {
    int n = 5;
    mat cnot = [(1, 0, 0, 0)(0, 1, 0, 0)(0, 0, 0, 1)(0, 0, 1, 0)];

    print(ask(repeated(IDT, n) @ X, n) gt 0.5);         # always 1
    print(ask(repeated(IDT, n - 1) @ cnot, n) gt 0.5);  # the last input bit
    done = n;
}
