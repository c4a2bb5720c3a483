"""What the methods share: statics, sway modes, integrals along a rib, exact diagrams."""
