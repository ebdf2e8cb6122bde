"""The practice logic that the terminal and the site share."""
