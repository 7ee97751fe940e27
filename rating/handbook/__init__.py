"""The tariff book as people read it: each tariff's page, what changed, and what is not on file."""
