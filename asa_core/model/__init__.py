"""What a problem is: frozen values, short builders and the problem file."""
