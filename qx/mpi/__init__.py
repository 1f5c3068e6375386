"""All that knows of MPI ranks: sharded states, and sharing the shots."""
