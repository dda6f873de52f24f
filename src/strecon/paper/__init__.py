"""The paper's listings, repaired. Line numbers in comments are the paper's."""
