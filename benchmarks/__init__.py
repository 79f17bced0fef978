"""Measures the product's speed and memory on buildings made for the purpose: `python -m benchmarks`."""
