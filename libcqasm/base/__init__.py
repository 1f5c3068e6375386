"""Sources and their encodings, diagnostics and limits, which all other folders use."""
