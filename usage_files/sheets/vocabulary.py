"""What the words in headings, label cells and preambles mean."""

import re
from fractions import Fraction
from functools import lru_cache

from usage_files.channels import Flow, Quantity, Unit

_THOUSAND = Fraction(1000)
UNITS = {
    "kwh": Unit(Quantity.KWH),
    "wh": Unit(Quantity.KWH, 1 / _THOUSAND),
    "mwh": Unit(Quantity.KWH, _THOUSAND),
    "joules": Unit(Quantity.KWH, Fraction(1, 3_600_000)),
    "kw": Unit(Quantity.KW),
    "w": Unit(Quantity.KW, 1 / _THOUSAND),
    "mw": Unit(Quantity.KW, _THOUSAND),
    "kvarh": Unit(Quantity.KVARH),
    "varh": Unit(Quantity.KVARH, 1 / _THOUSAND),
    "kvar": Unit(Quantity.KVAR),
    "mmbtu": Unit(Quantity.MMBTU),
    "kbtu": Unit(Quantity.MMBTU, 1 / _THOUSAND),
    "mmbtuh": Unit(Quantity.MMBTU_PER_HOUR),
}
_RESPELLINGS = [
    (re.compile(pattern), word)
    for pattern, word in (
        (r"thousand watt hours?", ""),
        (r"watts? ?h(?:ou)?rs?\b", "wh"),
        (r"watts?\b", "w"),
        (r"\bk(?:ilo)? ?(?=(?:wh?|varh?)\b)", "k"),
        (r"\bm(?:ega)? ?(?=wh?\b)", "m"),
        (r"\b([km]?w|k?var) (?:hours|hrs|h)\b", r"\1h"),
        (r"\bmm btu", "mmbtu"),
        (r"\bmmbtus? (?:per )?(?:hour|hr|h)\b|^per hr?$", "mmbtuh"),
        (r"\b(on|off|mid)peak", r"\1 peak"),
    )
]
_KEEPS_CASE = re.compile(r"[km]wh?|k?varh?|mmbtu|kbtu|kvah?", re.IGNORECASE)
_JOULES = re.compile(r"[\[(]j[])]", re.IGNORECASE)  # out of brackets, a J is an initial
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)")
_WORD = re.compile(r"[^\W_]+|[$€£¢%#°]")
_LONGEST_LABEL = 300


def _any_of(names: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\S)(?:{names.replace(', ', '|')})(?!\S)")


TIME = _any_of(
    "dates?, times?, datetime, timestamp, stamp, day, month, period, hour, hr, he, interval, start, end, "
    "from, to, thru, through, ending, beginning, when, epoch, utc, ts, dt, dttm, datum, zeit, uhrzeit, "
    "zeitstempel, von, bis, fecha, hora, heure, horodate, tijd, "
    "(?:start|end|read|bill|usage)(?:date|time)"
)
START = _any_of(
    "start(?:s|ed|ing|date|time)?, from, begin(?:s|ning)?, beg, hb, previous, prior, von, van, début"
)
END = _any_of("end(?:s|ed|ing|date|time)?, to, thru, through, until, stop, he, bis, tot, fin")
OTHER_DATE = _any_of(
    "revision, revised, due, entry, entered, created, updated, modified, posted, paid, payment, printed, "
    "download(?:ed)?, exported, generated, next, (?:peak|demand|max) (?:date|time), time of (?:peak|max)"
)
BILL_DATE = _any_of("bill, billed, invoice, statement")
HOUR_NUMBER = _any_of("hour, hr, he, hb, time, interval, period, hora, heure, stunde")
ENERGY = _any_of(
    "usage, use, used, consumption, consumed, energy, electric(?:ity)?, delivered, import(?:ed)?, net, "
    "steam, verbrauch, verbruik, consumo, consommation, energie"
)
ANY_FIGURE = _any_of("values?, quantity, qty, amount, total, units, volume, wert, valeur")
DEMAND = _any_of("demand, load, power, leistung")
REGISTER = _any_of("reads?, readings?, register, index, cumulative, totali[sz]er, zählerstand, meterstand")
EARLIER = _any_of("previous, prev, prior, last, start, begin(?:ning)?, old, from")
MULTIPLIER = _any_of("multiplier, mult, constant")
MONEY = _any_of("[$€£¢], costs?, charges?, price, usd, eur, gbp, cents?, dollars?, pence, lmp, tax, balance")
NOT_USAGE = _any_of(
    "temp(?:erature)?, °, degrees?, [hc]dd, humidity, volts?, voltage, amps?, factor, pf, %, percent, "
    "kvah?, co 2, carbon, emissions, days, per day, (?:average|avg) daily, daily (?:average|avg), "
    "neighbou?rs?, (?:last|previous|prior) year, ytd, year to date, forecast, budget, baseline allowance, "
    "id, code, number, type, rate(?! [0-9]), quality, status, flag, duration, length, sq ?ft, multiplier, "
    "green power"
)
OTHER_SERVICE = _any_of(
    "gas, water, sewer, wastewater, propane, oil, refuse, trash, therms?, thm, [chm]cf, dth, "
    "k?gal(?:lons?)?, m 3, m³, cubic, [km]?lbs?, [gm]j, district (?:heating|cooling), chilled"
)
_UNPRICED = _any_of("[km]?lbs?, [gm]j")
ELECTRIC_OR_STEAM = _any_of("electric(?:ity|al)?, elec, steam, water heat(?:er|ing), [km]?wh?")
METER = _any_of(
    "meter(?! read| type| mult| status| charge), account, acct, esi ?id, mpan, nmi, premise, "
    "(?:service|usage) (?:point|agreement|id), site(?: id| name)?, building, location, zähler"
)
NOT_AS_MEASURED = _any_of(
    "billed, billing, ratchet, contract, facilities, capacity, average, avg, (?<![0-9] )min, minimum"
)
# The utility's own meter, where other columns hold a home's whole use or one kind of load.
AT_THE_METER = _any_of("grid, from (?:the )?utility, import(?:ed)?, electricity facility")
ESTIMATED = _any_of("e, est, estimate, estimated, estimation, interpolated, substituted")
ESTIMATE_HEADING = _any_of(
    "estimated?, estimation, actual, quality, status, flag, type, notes?, method, events"
)
TOTAL = _any_of("(?:sub|grand)?totals?, sum, summe, average, avg, mean, max(?:imum)?, min(?:imum)?, annual")
_EXPORTED = _any_of(
    "export(?:ed|s)?, received, rec, generat(?:ion|ed), produc(?:tion|ed), surplus, solar, pv, "
    "return(?:ed)?, reverse, outflow, feed in, to (?:the )?grid, sold, excess, injection, injectie, "
    "einspeisung, teruglevering"
)
_FROM_GRID = _any_of("from (?:the )?(?:grid|utility)")
_NET = _any_of("net")
_PART = _any_of(
    "(?:(?:super|critical) )?(?:(?:on|off|mid|part|partial|semi) )?peak, shoulder, intermediate, "
    "(?:tier|block|step|rate|t) [1-9], night, nacht, weekend, ht, nt, "
    "(?:day|standard|regular|normal)(?= [km]?wh| usage| rate)"
)


@lru_cache(maxsize=2048)
def words(text: str) -> str:
    """Lower-case words with one space between: "OnPeak_kWh" is "on peak kwh"."""
    text = _JOULES.sub(" joules ", text[:_LONGEST_LABEL])
    text = _KEEPS_CASE.sub(lambda found: _own_word(found, text), text)
    spaced = " ".join(_WORD.findall(_WORD_BREAK.sub(" ", text).lower()))
    for pattern, word in _RESPELLINGS:
        spaced = pattern.sub(word, spaced)
    return spaced


def _own_word(found: re.Match[str], text: str) -> str:
    """Keep kWh whole when camel case is split. Letters inside an ordinary word stay as they are."""
    before, after = text[found.start() - 1 : found.start()], text[found.end() : found.end() + 1]
    stands_out = not before.isalpha() or (before.islower() and not found[0].islower())
    whole = len(found[0]) > 2 and found[0][0] in "kK"
    return f" {found[0].lower()} " if whole or (stands_out and not after.islower()) else found[0]


def unit_in(label: str) -> Unit | None:
    """The unit that some `words` name. Energy wins in "kWh (from kW)"."""
    units = [UNITS[word] for word in label.split() if word in UNITS]
    return next((unit for unit in units if unit.quantity is Quantity.KWH), units[0] if units else None)


def names_demand(label: str) -> bool:
    """Electric demand does, but electric power and demand usage may be energy."""
    rest = re.sub("electric(ity)?|steam|delivered|net", "", label) if "demand" in label else label
    return bool(DEMAND.search(label)) and not ENERGY.search(rest)


def is_other_service(label: str) -> bool:
    """Gas, water and the like. Anything in pounds or gigajoules is one too, as it cannot be priced."""
    found = OTHER_SERVICE.search(label)
    return bool(
        found and (not ELECTRIC_OR_STEAM.search(label) or _gas_in_kwh(label) or _UNPRICED.search(label))
    )


def _gas_in_kwh(label: str) -> bool:
    return "gas" in label.split() and "elec" not in label


def flow_in(label: str) -> Flow:
    if _NET.search(label):
        return Flow.NET
    return Flow.EXPORTED if _EXPORTED.search(label) and not _FROM_GRID.search(label) else Flow.USED


def part_in(label: str) -> str:
    found = _PART.search(label)
    return found[0] if found else ""
