"""The same lines, worked in letters, fractions and surds. Only this package needs sympy."""
