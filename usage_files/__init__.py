"""Readers for the files that customers send."""
