"""Text to model. The parser is generous: what is merely wrong is left for a rule to name."""
