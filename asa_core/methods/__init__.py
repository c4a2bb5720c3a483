"""One module for each method, each reading top to bottom like the procedure in a textbook."""
