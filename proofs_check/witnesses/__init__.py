"""The paper's listings as printed, and its wrong costs."""
