"""The steam tariff's rules."""
