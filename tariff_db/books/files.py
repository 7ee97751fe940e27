"""Tariff files as text, and the checked documents in them."""

import hashlib
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path

from rating.errors import Refusal
from rating.tariff.spec import Document, Problem
from resources import TARIFFS


class FaultyBook(Refusal):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("tariffs", "\n".join(["The tariff files cannot be used:", *map(str, problems)]))
        self.problems = problems
        self.args = (problems,)


def built_in_files(folder: Path = TARIFFS) -> dict[str, str]:
    """The text of each file that ships with the app, by its path inside the book."""
    paths = sorted(folder.rglob("*.toml"))
    return {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def fingerprint(files: Mapping[str, str]) -> str:
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(f"{name}\0{files[name]}\0".encode())
    return digest.hexdigest()


def checked_documents(files: Mapping[str, str]) -> dict[str, Document]:
    """Raises FaultyBook with every problem found."""
    import tomllib

    from rating.tariff.checking import check_documents

    documents: dict[str, Document] = {}
    problems: list[Problem] = []
    for name, text in files.items():
        try:
            documents[name] = tomllib.loads(text, parse_float=Decimal)
        except tomllib.TOMLDecodeError as fault:
            problems.append(Problem(name, "", f"This is not valid TOML. {fault}."))
    problems += check_documents(documents)
    if problems:
        raise FaultyBook(problems)
    return documents
