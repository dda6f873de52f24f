"""Wrong programs, which the checks must refuse."""
