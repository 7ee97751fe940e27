"""Usage in rows and columns, recognized by what the columns mean."""
