"""The kinds of tariff file, and the reader for each."""

from collections.abc import Callable

from rating.tariff.general import read_explanations, read_general
from rating.tariff.places import read_places
from rating.tariff.reading import read_program, read_rider, read_schedule
from rating.tariff.spec import Document, Problem, Spec

READERS: dict[str, Callable[[Spec], object]] = {
    "book": read_general,
    "explanations": read_explanations,
    "schedule": read_schedule,
    "rider": read_rider,
    "program": read_program,
    "places": read_places,
}


def read_document(document: Document, file: str) -> tuple[object, list[Problem]]:
    """What a file describes, and everything wrong with it. With any problem, the first is not for use."""
    spec = Spec(document, file)
    kind = spec.choice("kind", READERS)
    if not kind:
        spec.skip_the_rest()
    entry = READERS[kind](spec) if kind else None
    return entry, spec.problems()
