def compute(): int r {
    r = (1 + 2;
}
