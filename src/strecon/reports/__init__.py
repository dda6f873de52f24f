"""What people look at: traces, pictures, comparisons and string families."""
