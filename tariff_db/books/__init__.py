"""Tariff books: read from files, stored in SQLite, and rated from there."""
