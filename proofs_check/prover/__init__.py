"""All that a proof trusts, and nothing else."""
