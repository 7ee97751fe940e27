"""The tariff book as the core sees it, and how it is read from tariff files' tables."""
