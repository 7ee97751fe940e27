"""One module per command: `add_arguments(parser)` declares it and `run(arguments)` does it."""
