def compute(): mat r {
    r = H * |00>;
}
