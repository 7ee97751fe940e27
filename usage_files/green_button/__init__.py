"""Green Button (ESPI) XML."""
