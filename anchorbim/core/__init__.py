"""Plain data and the small tools that every other package shares. It imports none of them."""
