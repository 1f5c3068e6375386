def flip(mat state): mat flipped {
    flipped = X * state;
}

def compute(): mat r {
    r = flip(|0>, |1>);
}
