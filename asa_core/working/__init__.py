"""The working as data, and its plain text, HTML and LaTeX forms."""
