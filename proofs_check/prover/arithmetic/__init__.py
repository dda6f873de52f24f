"""Proofs about counts and probabilities: their language, their kernel and their axioms."""
