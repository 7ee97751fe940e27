"""The tariffs' formulas, each as declared inputs and numbered, cited steps."""
