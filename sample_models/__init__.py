"""Small models, and the scripts that build them."""
