"""What grading writes: gradebooks, the upload file, feedback, the class report and the review list."""
