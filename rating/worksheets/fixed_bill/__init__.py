"""The Fixed Bill pilot: the forecast, the offer and leaving early."""
