"""Write a parsed quantity as text: one walk in `writer`, and a module for each target format."""
