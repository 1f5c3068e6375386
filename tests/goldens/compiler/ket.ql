# A product with a known unitary becomes gates, and printing reads the amplitudes back.
def compute(): int done {
    mat state = (X @ Z) * |01>;
    printq(state);
}
