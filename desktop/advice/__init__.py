"""The Year, Compare and Why it changed tabs."""
