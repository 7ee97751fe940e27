"""The rating core: Decimal and the standard library, with no I/O."""
