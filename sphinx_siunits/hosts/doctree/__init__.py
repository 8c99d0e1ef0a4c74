"""What Sphinx and plain docutils share."""
