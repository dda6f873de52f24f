"""The layers of verification. Each module's `checks()` lists its checks."""
