"""A cycle-accurate simulator: `Program` in, `Result` out."""
