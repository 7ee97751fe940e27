"""Rounding. Every amount in Ratedesk goes through `cents`."""

from decimal import ROUND_HALF_UP, Context, Decimal, DivisionByZero, InvalidOperation, Overflow

ZERO = Decimal(0)
ONE = Decimal(1)
HUNDRED = Decimal(100)
CENT = Decimal("0.01")
NO_MONEY = Decimal("0.00")
_FOUR_PLACES = Decimal("0.0001")

# Rating runs in this context, so a calling program's own precision cannot change a bill.
EXACT = Context(prec=50, rounding=ROUND_HALF_UP, traps=[DivisionByZero, InvalidOperation, Overflow])


def cents(amount: Decimal) -> Decimal:
    """Round half away from zero to the cent. Never gives -0.00."""
    return amount.quantize(CENT, ROUND_HALF_UP, EXACT) or NO_MONEY


def four_places(quantity: Decimal) -> Decimal:
    """Round a derived kWh, kW or mmBtu. One that needs no rounding keeps its own digits."""
    rounded = quantity.quantize(_FOUR_PLACES, ROUND_HALF_UP, EXACT)
    return quantity if rounded == quantity else rounded
