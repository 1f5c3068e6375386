def compute(): mat state {
    state = H * stat;
}
