"""Reading hidden strings from files."""
