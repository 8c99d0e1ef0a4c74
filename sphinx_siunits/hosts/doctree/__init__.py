"""The reading of a doctree, docutils' tree of a document, for Sphinx and plain docutils."""
