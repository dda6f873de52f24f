"""Claims, shards, where they run, and the table."""
