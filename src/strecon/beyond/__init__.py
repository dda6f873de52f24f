"""Algorithms that are not in the paper, and their advisers."""
