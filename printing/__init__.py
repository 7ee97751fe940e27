"""Reports as PDF bytes."""
