def compute(): mat r {
    r = |012>;
}
