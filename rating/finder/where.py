"""A typed place, looked up on the territory sheets."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from rating.errors import MissingInput, Refusal, quoted
from rating.finder.names import Named, gazetteer, one_line
from rating.finder.survey import Survey, read_survey, section_runs
from rating.tariff.book import Book
from rating.tariff.places import ALL_SECTIONS, PLACES, County, Nearby, Places, Sections, Sheet
from rating.words import listed

LONGEST_PLACE = 120
TOWN, COUNTY, TOWNSHIP, SECTION = "town", "county", "township", "section"


class Match(NamedTuple):
    kind: str
    name: str
    county: str
    sheet: Sheet
    whole: bool
    extent: str  # how much of it is served, in words
    townships: Sections
    note: str = ""

    @property
    def territory(self) -> str:
        return self.sheet.territory

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "name": self.name,
            "county": self.county,
            "territory": self.territory,
            "whole": self.whole,
            "extent": self.extent,
            "townships": [
                {"township": township.north, "range": township.west, "sections": sorted(sections)}
                for township, sections in self.townships.items()
            ],
            "sheet": self.sheet.number,
            "effective": self.sheet.effective.isoformat(),
        }


class Whereabouts(NamedTuple):
    place: str  # as it was typed
    date: date
    territories: tuple[str, ...]
    matches: tuple[Match, ...]
    steam: Nearby | None
    notes: tuple[str, ...]

    @property
    def matched(self) -> str:
        return listed(dict.fromkeys(match.name for match in self.matches))

    def to_json(self) -> dict[str, Any]:
        return {
            "territories": list(self.territories),
            "place": self.place,
            "date": self.date.isoformat(),
            "matched": self.matched,
            "matches": [match.to_json() for match in self.matches],
            "steam": self.steam and {"message": self.steam.text, "sheet": self.steam.sheet},
            "notes": list(self.notes),
        }


def where(book: Book, place: object, day: date) -> Whereabouts:
    text = _typed_place(place)
    book.check_day(day)
    places = book.entry(PLACES, Places)
    sheets = places.sheets_on(day)
    if survey := read_survey(text):
        matches, notes = _by_survey(places, sheets, survey)
    else:
        named = gazetteer(places).find(text)
        matches = list(matches_of(sheets, named)) if named else []
        notes = list(_name_notes(text, named, matches, sheets))
    territories = tuple(
        code for code in book.general.territories if any(one.territory == code for one in matches)
    )
    if len(territories) > 1:
        notes.append(f"Both {listed(territories)} serve here. {_settled_by(matches)}")
    notes += dict.fromkeys(match.note for match in matches if match.note)
    steam = None if survey else nearby_service(places, matches)
    return Whereabouts(text, day, territories, tuple(matches), steam, tuple(notes))


def matches_of(sheets: list[Sheet], named: Named) -> Iterator[Match]:
    for sheet in sheets:
        for town in sheet.towns:
            if town.name == named.town:
                extent = f"The town and its surroundings, in {town.county} County"
                yield Match(TOWN, town.name, town.county, sheet, True, extent, {})
    for sheet, county in _counties(sheets, named.county) if named.county else ():
        name, whole = f"{county.name} County", county.whole and not county.excepted
        yield Match(COUNTY, name, county.name, sheet, whole, _extent(county), county.townships, county.note)


def nearby_service(places: Places, matches: list[Match]) -> Nearby | None:
    names = {(match.kind, match.county if match.kind == COUNTY else match.name) for match in matches}
    return next((one for one in places.nearby if names & {(TOWN, one.town), (COUNTY, one.county)}), None)


def _typed_place(place: object) -> str:
    if not isinstance(place, str) or not place.strip():
        raise MissingInput("place", "Enter a town, a county, or a township, range and section.")
    if len(place) > LONGEST_PLACE:
        raise Refusal("place", f"That place is too long. Enter at most {LONGEST_PLACE} characters.")
    return one_line(place)


def _counties(sheets: list[Sheet], name: str = "") -> list[tuple[Sheet, County]]:
    return [(sheet, county) for sheet in sheets for county in sheet.counties if name in ("", county.name)]


def _extent(county: County) -> str:
    if not county.whole:
        return "Part of the county"
    left_out = (f"{township}, Section {section_runs(some)}" for township, some in county.excepted.items())
    return f"The whole county except {listed(left_out)}" if county.excepted else "The whole county"


def _name_notes(text: str, named: Named | None, matches: list[Match], sheets: list[Sheet]) -> Iterator[str]:
    if not named or not matches:
        with_towns = {sheet.territory for sheet in sheets if sheet.towns}
        without = listed(dict.fromkeys(one.territory for one in sheets if one.territory not in with_towns))
        yield f"{quoted(text)} is not on the territory sheets."
        yield (f"The sheets name no {without} towns. " if without else "") + (
            "Try the county, or the township, range and section."
        )
        return
    if named.respelled:
        yield f"{quoted(text)} was read as {named.town or matches[0].name}."
    if named.town and named.county:
        yield f"{named.town} is both a town and a county."
    elif named.county and "co" not in text.lower().replace(named.county.lower(), ""):
        yield f"This is {matches[0].name}. A town of the same name may lie somewhere else."
    of_county = [match for match in matches if match.kind == COUNTY]
    if of_county and not any(match.whole for match in of_county):
        yield f"{of_county[0].name} is only partly served. Enter the township, range and section to be sure."


def _settled_by(matches: list[Match]) -> str:
    if matches[0].kind == SECTION:
        return "The sheets do not divide this section, so ask which one is on the customer's bill."
    return "The section, or the customer's bill, tells which."


def _by_survey(places: Places, sheets: list[Sheet], survey: Survey) -> tuple[list[Match], list[str]]:
    named = gazetteer(places).find(survey.rest) if survey.rest else Named()
    if named is None or (survey.rest and not named.county):
        return [], [f"{quoted(survey.rest)} is not a county on the territory sheets."]
    counties = _counties(sheets, named.county)
    wanted = {survey.section} if survey.section else ALL_SECTIONS
    if survey.section and any(survey.section in one.excepted.get(survey.township, ()) for _, one in counties):
        return [], [f"The sheets leave out {survey}."]
    # One territory's table tells which county the land is in, and another may serve all of that county.
    inside = {named.county, *(one.name for _, one in counties if wanted & _listed(one, survey))}
    matches = [
        _survey_match(sheet, county, survey)
        for sheet, county in counties
        if (county.name in inside if county.whole else wanted & _listed(county, survey))
    ]
    if matches:
        return matches, list(_survey_notes(survey, matches, counties))
    notes = [f"{survey} is not listed{f' for {named.county} County' if named.county else ''}."]
    if whole := [] if named.county else sorted({one.name for _, one in counties if one.whole}):
        notes.append(
            f"Counties served whole list no townships, so add the county if it is {listed(whole, 'or')}."
        )
    return [], notes


def _listed(county: County, survey: Survey) -> frozenset[int]:
    return county.townships.get(survey.township, frozenset())


def _survey_match(sheet: Sheet, county: County, survey: Survey) -> Match:
    sections = _listed(county, survey)
    if county.whole:
        extent = _extent(county).replace("The whole county", f"All of {county.name} County")
    else:
        extent = f"Section{'s' if len(sections) > 1 else ''} {section_runs(sections)} in {county.name} County"
    kind, whole = SECTION if survey.section else TOWNSHIP, bool(survey.section) or sections == ALL_SECTIONS
    return Match(kind, str(survey), county.name, sheet, whole, extent, {}, county.note)


def _survey_notes(
    survey: Survey, matches: list[Match], counties: list[tuple[Sheet, County]]
) -> Iterator[str]:
    covered = {section for _, county in counties for section in _listed(county, survey)}
    if not covered or (survey.section and survey.section not in covered):
        yield f"The sheets cannot confirm that this land is in {matches[0].county} County."
    elif not survey.section and covered != ALL_SECTIONS:
        yield "Only some sections of this township are listed. Add the section to be sure."
