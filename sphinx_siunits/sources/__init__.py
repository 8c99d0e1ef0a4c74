"""A file as a page of passages. Nothing here knows a unit."""
