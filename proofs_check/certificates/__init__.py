"""Invariants and lemmas. The prover checks them, so nothing here is trusted."""
