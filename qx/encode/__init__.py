"""From a flat `Program` to the rows and tables that the compiled processor runs."""
