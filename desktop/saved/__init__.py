"""The Saved page: find, reprint, re-quote and move saved estimates."""
