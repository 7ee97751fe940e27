"""What an update to the tariff book would do, and factors entered by hand."""
