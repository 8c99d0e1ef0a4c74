"""Values that are not typed in the role: named values, and the numbers and quantities of Python."""
