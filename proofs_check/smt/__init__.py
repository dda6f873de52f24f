"""Proofs for all n, generated from the shipped source. docs/verification.md gives the method."""
