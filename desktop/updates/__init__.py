"""The Tariff updates page: export, check, install, restore, and enter factors."""
