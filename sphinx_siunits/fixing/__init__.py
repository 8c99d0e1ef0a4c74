"""From findings to edits, and the proof that nothing else changed."""
