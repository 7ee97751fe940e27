"""Tariff files as text, and the checked documents in them."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from rating.errors import Refusal
from rating.tariff.spec import Document, Problem
from resources import TARIFFS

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
    paths = sorted(folder.rglob("*.toml"))
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def fingerprint(files: Mapping[str, str]) -> str:
    return digest("".join(f"{name}\0{files[name]}\0" for name in sorted(files)))


def checked_documents(files: Mapping[str, str]) -> dict[str, Document]:
    """Raises FaultyBook with every problem found."""
    from rating.tariff.checking import check_documents, likely_code
    from tariff_db.books.toml_text import parse

    documents: dict[str, Document] = {}
    problems: list[Problem] = []
    for name, text in files.items():
        document, found = parse(name, text)
        problems += found
        if document is not None:
            documents[name] = document
    problems += check_documents(documents, [likely_code(name) for name in files.keys() - documents.keys()])
    if problems:
        raise FaultyBook(problems)
    return documents
