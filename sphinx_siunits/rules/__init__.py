"""The rules, by topic. `catalogue` lists them, and `review` applies them."""
