"""The languages of other tools. Each module named after a format has its `write`."""
