"""Which parts of reST, Markdown and plain text are prose, and where they stand."""
