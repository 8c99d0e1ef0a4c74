"""The rules, by topic. `catalogue` lists them, and `runner` applies them."""
