"""From the channels that a file holds to one Usage."""
