"""What to draw, as data, and two thin painters: SVG for speed and matplotlib for export."""
