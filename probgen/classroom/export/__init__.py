"""Takes problems to other systems: a Gradescope autograder and a Moodle question bank."""
