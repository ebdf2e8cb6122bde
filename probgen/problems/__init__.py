"""What a template is, and how problems are drawn, solved, checked and found again."""
