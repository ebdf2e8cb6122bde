"""The steps from submissions to marks and a review list."""
