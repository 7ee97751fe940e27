"""What an update may not take away from a built-in file, because worksheets look it up by name."""

from collections.abc import Iterator

from rating.tariff.kinds import read_document
from rating.tariff.model import Program, Rider
from rating.tariff.spec import Document, Problem
from rating.words import listed


def departures(file: str, document: Document, built_in: Document) -> Iterator[Problem]:
    (new, problems), (original, _) = read_document(document, file), read_document(built_in, file)
    if problems:
        return
    if document["kind"] != built_in["kind"]:
        yield Problem(
            file, "kind", f"{built_in['code']} is a built-in {built_in['kind']}. Choose another code."
        )
    elif isinstance(new, Rider) and isinstance(original, Rider):
        if new.method != original.method:
            yield Problem(file, "method", f"Must stay {original.method}. Another method needs a new code.")
        elif dropped := [name for name in original.classes if name not in new.classes]:
            yield Problem(file, "classes", f"Must still have {listed(dropped)}.")
    elif isinstance(new, Program) and isinstance(original, Program):
        needed = set.intersection(*(set(revision.prices) for revision in original.revisions))
        for revision in new.revisions:
            if missing := sorted(needed - revision.prices.keys()):
                yield Problem(file, "figures", f"Its worksheet needs {listed(missing)}.")
                return
