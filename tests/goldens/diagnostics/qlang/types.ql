def compute(): int r {
    r = H * |0>;
}
