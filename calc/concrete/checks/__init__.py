"""A file for each check, named as users see it."""
