"""What a result says besides its figures."""

from typing import NamedTuple

ASSUMED_HISTORY = "assumed_history"
CLOSED_TO_NEW_CUSTOMERS = "closed_to_new_customers"
FACTOR_ENTERED = "factor_entered"
FACTOR_NOT_ON_FILE = "factor_not_on_file"
NOT_ELIGIBLE = "not_eligible"
PRICES_OF_ANOTHER_DATE = "prices_of_another_date"
RATES_MAY_BE_OUTDATED = "rates_may_be_outdated"
TARIFF_NOTE = "tariff_note"
UNUSUAL_USAGE = "unusual_usage"


class Notice(NamedTuple):
    code: str
    message: str

    def to_json(self) -> dict[str, str]:
        return {"code": self.code, "message": self.message}
