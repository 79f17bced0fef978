"""From the tests of a plastic anchor to its technical passport, by GOST R 58768-2019."""
