"""A calculation as a list of lines, each an expression in earlier ones."""
