"""Tariff files as text, and the checked documents in them."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path

from rating.errors import Refusal
from rating.tariff.spec import Document, Problem
from resources import TARIFFS, VERSION

MOST_PROBLEMS_SHOWN = 200


class FaultyBook(Refusal):
    def __init__(self, problems: list[Problem]) -> None:
        shown, more = problems[:MOST_PROBLEMS_SHOWN], len(problems) - MOST_PROBLEMS_SHOWN
        lines = ["The tariff files cannot be used:", *map(str, shown), *[f"and {more:,} more"] * (more > 0)]
        super().__init__("tariffs", "\n".join(lines))
        self.problems = problems
        self.args = (problems,)

    def to_json(self) -> dict[str, object]:
        return {**super().to_json(), "problems": [problem._asdict() for problem in self.problems]}


def built_in_files(folder: Path = TARIFFS) -> dict[str, str]:
    """The text of each file that ships with the app, by its path inside the book."""
    texts = {}
    # This runs at every start, and os.walk takes half the time of Path.rglob.
    for parent, _, names in os.walk(folder):
        inside = Path(parent).relative_to(folder).parts
        for name in filter(lambda name: name.endswith(".toml"), names):
            texts["/".join((*inside, name))] = Path(parent, name).read_bytes().decode().replace("\r\n", "\n")
    return dict(sorted(texts.items()))


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def fingerprint(files: Mapping[str, str]) -> str:
    return digest("".join(f"{name}\0{files[name]}\0" for name in sorted(files)))


def release_key(files: Mapping[str, str]) -> str:
    """What a stored book is filed under. The program puts it together, so its version counts too."""
    return f"{VERSION} {fingerprint(files)}"


def checked_documents(files: Mapping[str, str]) -> dict[str, Document]:
    """Raises FaultyBook with every problem found."""
    from rating.tariff.checking import check_documents, likely_code
    from tariff_db.books.toml_text import parse_all

    documents, problems = parse_all(files)
    problems += check_documents(documents, [likely_code(name) for name in files.keys() - documents.keys()])
    if problems:
        raise FaultyBook(problems)
    return documents
