"""What a student does by hand, and has marked: a sketch, and the blank sheet of a method."""
