"""What the methods for beams, frames and trusses share."""
