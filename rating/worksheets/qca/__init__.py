"""The steam Quarterly Cost Adjustment."""
