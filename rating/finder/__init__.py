"""Finding the rate: which territory serves a place, and which schedules a customer may take."""
