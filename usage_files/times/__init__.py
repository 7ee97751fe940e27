"""Dates and times in files, brought to the local wall clock."""
