"""The Quote page: the form, and the bill that follows it."""
