"""From the model to text: one walk in `writer`, and a module for each target."""
