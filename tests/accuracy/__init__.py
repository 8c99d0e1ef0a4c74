"""What `make accuracy` runs. It is no test, and pytest does not collect it."""
