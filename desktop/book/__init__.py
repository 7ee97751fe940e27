"""The tariff book page."""
