"""The functions that `ratedesk` exports: the rating core, bound to the user's tariff book."""
