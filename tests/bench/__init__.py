"""The benchmark that `make bench` runs. It is no test, and pytest does not collect it."""
