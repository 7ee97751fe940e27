"""Bills at hourly prices: the real-time price and the special contract."""
