"""What the algorithms are made of: words, oracles, coins and contracts."""
