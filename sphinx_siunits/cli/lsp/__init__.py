"""The language server: what `check` says of each open document, as it is typed."""
