"""Writers for the languages of other tools. A module named after a format has its `write`."""
