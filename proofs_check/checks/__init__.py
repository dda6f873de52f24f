"""The layers of `make verify`. Each has a function `checks`."""
