"""The Settings page: the letterhead, tax rates and backups."""
