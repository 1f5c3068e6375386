"""Gate definition files, and the descriptions of platforms that other tools write."""
