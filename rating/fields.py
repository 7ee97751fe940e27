"""The figures and options that a request can hold, with their labels, units and limits."""

from decimal import Decimal
from typing import NamedTuple

from rating.errors import Refusal
from rating.typed import read_number
from rating.words import in_sentence, number


class Field(NamedTuple):
    name: str
    label: str
    unit: str
    most: int
    least: int = 0
    whole: bool = False

    def read(self, value: object) -> Decimal:
        figure = read_number(value, self.name, self.unit)
        if self.least <= figure <= self.most and (not self.whole or figure == int(figure)):
            return figure
        if figure < 0 and self.least == 0:
            raise Refusal(self.name, f"{self.label} cannot be negative. Enter 0 or more.")
        kind = "a whole number " if self.whole else ""
        unit = "" if self.whole else self.unit if self.unit == "%" else f" {self.unit}"
        span = f"from {number(self.least)} to {number(self.most)}{unit}".strip()
        raise Refusal(self.name, f"For {in_sentence(self.label)}, enter {kind}{span}.")


class Option(NamedTuple):
    name: str
    label: str
    choices: tuple[tuple[str, str], ...] = ()  # value and label; none for a plain yes or no


def _by_name(*fields: Field) -> dict[str, Field]:
    return {field.name: field for field in fields}


# Each limit is about a hundred times what the largest customer could use.
_MOST_KWH, _MOST_KW, _MOST_MMBTU, _MOST_PER_HOUR = 10**9, 10**6, 10**7, 10**5

READINGS = _by_name(
    Field("kwh", "Energy", "kWh", _MOST_KWH),
    Field("on_peak_kwh", "On-peak energy", "kWh", _MOST_KWH),
    Field("shoulder_kwh", "Shoulder energy", "kWh", _MOST_KWH),
    Field("off_peak_kwh", "Off-peak energy", "kWh", _MOST_KWH),
    Field("kw", "Demand", "kW", _MOST_KW),
    Field("on_peak_kw", "On-peak demand", "kW", _MOST_KW),
    Field("off_peak_kw", "Off-peak demand", "kW", _MOST_KW),
    Field("kvar", "Reactive demand", "kVar", _MOST_KW),
    Field("mmbtu", "Steam used", "mmBtu", _MOST_MMBTU),
    Field("mmbtu_per_hour", "Steam demand", "mmBtu/hr", _MOST_PER_HOUR),
)
SHORTCUTS = _by_name(
    Field("prior_peak_kw", "Past peak demand", "kW", _MOST_KW),
    Field("summer_peak_kw", "Previous summer peak", "kW", _MOST_KW),
    Field("annual_base_kw", "Annual base demand", "kW", _MOST_KW),
    Field("annual_base_kwh", "Annual base energy", "kWh", _MOST_KWH),
    Field("prior_peak_mmbtu_per_hour", "Past peak demand", "mmBtu/hr", _MOST_PER_HOUR),
)
# Facts of one account. Unlike a reading, one that the schedule does not use is refused.
TERMS = _by_name(
    Field("dwelling_units", "Dwelling units", "dwelling", 10_000, least=1, whole=True),
    Field("subscribed_mmbtu_per_hour", "Subscribed capacity", "mmBtu/hr", _MOST_PER_HOUR),
    Field("fuel_per_mmbtu", "Fuel cost", "$/mmBtu", 1000),
    Field("equipment_investment", "Equipment cost", "$", 10**10),
    Field("contract_per_mmbtu", "Contract price", "$/mmBtu", 1000),
)
FACTORS = _by_name(
    Field("fac_per_kwh", "Fuel adjustment", "$/kWh", 1, least=-1),
    Field("qca_per_mmbtu", "Quarterly cost adjustment", "$/mmBtu", 100, least=-100),
)
FIGURES = READINGS | TERMS | SHORTCUTS | FACTORS

TAX_PERCENT = Field("taxes", "A tax", "%", 100)
ITEM_COUNT = Field("items", "A count", "", 10**7, whole=True)

PERIOD_ENERGY = ("on_peak_kwh", "shoulder_kwh", "off_peak_kwh")
DEMAND_FOR_ENERGY = {
    "kwh": "kw",
    "on_peak_kwh": "on_peak_kw",
    "off_peak_kwh": "off_peak_kw",
    "mmbtu": "mmbtu_per_hour",
}

YES = "yes"
OPTIONS = {
    option.name: option
    for option in (
        Option("time_of_use", "Time-of-use adjustment"),
        Option("primary_discount", "Primary discount"),
        Option("no_franchise", "City has no electric franchise"),
        Option(
            "metering",
            "Metering loss",
            tuple((level, f"{level.title()} voltage") for level in ("primary", "substation", "transmission")),
        ),
        Option(
            "edr_year",
            "Economic development",
            tuple((str(year), f"Contract year {year}") for year in range(1, 6)),
        ),
    )
}
