"""One text of each algorithm. Line numbers in comments are those of the paper's listings."""
