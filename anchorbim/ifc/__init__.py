"""Reading IFC models and writing results into them."""
