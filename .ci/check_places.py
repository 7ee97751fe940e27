"""Compare places.toml with Sheets 3 to 17 of the scanned tariff: python .ci/check_places.py SHARED_FOLDER"""

import re
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

PLACES = Path(__file__).parent.parent / "resources" / "tariffs" / "places.toml"
# The scan lost most sheet numbers, so each page is known by its place in the file.
PAGES = [*map(str, range(3, 11)), "11@2007-09-04", *map(str, range(11, 16))]
PAGES += ["16@2007-09-04", "16", "17", "17.1"]
Entry = tuple[str, ...]


def scanned(text: str) -> Iterator[Entry]:
    body = text[text.index("Original Sheet No. 3\n") : text.index("Revised Sheet No. 18")]
    pages = re.split(r"DESCRIPTION OF SERVICE TERRITORY, AQUILA NETWORKS . ", body)[1:]
    for label, page in zip(PAGES, pages, strict=True):
        sheet, _, effective = label.partition("@")
        if bool(effective) != ("September 4, 2007" in page) and sheet != "17.1":
            yield (sheet, "is dated otherwise")
        heading = (sheet, effective or "2004-04-22", page[:3])
        parts = re.split(r"(?im)^(?:ELECTRIC\*\*)?((?:st\. )?\w+) county\**\s*$", page.split("Issued:")[0])
        for county, listing in zip(parts[1::2], parts[2::2], strict=True):
            name = county.lower().replace("daviss", "daviess")
            yield from ((*heading, name, *entry) for entry in scanned_county(sheet, listing))


def scanned_county(sheet: str, listing: str) -> Iterator[Entry]:
    if sheet == "3":
        yield from (("town", line.strip()) for line in listing.splitlines() if line.strip())
    if "All of " in listing:
        yield ("whole",)
    if "Sheet 17.1" in listing:
        yield ("agreement",)
    for place in re.findall(r"except Township (\d+) North, Range (\d+) West, Section (\d+)", listing):
        yield ("except", *place)
    for north, west, sections in re.findall(r"(?m)^(\d+) ?N\w*\s+(\d+) ?W\w*\s+(.*)$", listing):
        yield from (("section", north, west, section) for section in each(sections))


def transcribed(document: dict[str, Any]) -> Iterator[Entry]:
    for sheet in document["sheets"]:
        heading = (sheet["sheet"], str(sheet["effective"]), sheet["territory"])
        for county, towns in sheet.get("towns", {}).items():
            yield from ((*heading, county.lower(), "town", town) for town in towns)
        for county in sheet.get("counties", []):
            yield from ((*heading, county["name"].lower(), *entry) for entry in transcribed_county(county))


def transcribed_county(county: dict[str, Any]) -> Iterator[Entry]:
    if county.get("whole"):
        yield ("whole",)
    if county.get("note"):
        yield ("agreement",)
    for key, kind in (("townships", "section"), ("except", "except")):
        for township, sections in county.get(key, {}).items():
            yield from ((kind, *re.findall(r"\d+", township), section) for section in each(sections))


def each(sections: str) -> Iterator[str]:
    for first, last in re.findall(r"(\d+)(?: ?- ?(\d+))?", sections):
        yield from map(str, range(int(first), int(last or first) + 1))


def main(shared: str) -> int:
    source = set(scanned((Path(shared) / "tariffs" / "electric.txt").read_text(encoding="utf-8")))
    copy = set(transcribed(tomllib.loads(PLACES.read_text(encoding="utf-8"))))
    for entry in sorted(source ^ copy):
        print("missing from places.toml:" if entry in source else "not on the sheets:", *entry)
    print(f"places: {len(source & copy):,} entries agree, {len(source ^ copy):,} differ")
    return 1 if source ^ copy else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
