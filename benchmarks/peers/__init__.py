"""The parsers that Aubade is measured against, and the inputs that all are given."""
