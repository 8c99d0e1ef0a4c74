"""Print a quantity in other units: the arrows of a role, and the `equivalents` setting."""
