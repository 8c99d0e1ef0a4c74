"""Turn findings into edits, and prove that the edits change nothing but the quantities."""
