"""One tariff file's bytes as text, and its text as tables, within limits that keep parsing quick."""

import codecs
import re
import tomllib
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from rating.errors import Refusal, quoted
from rating.tariff.spec import Document, Problem

LONGEST_LINE = 4000
DEEPEST_NESTING = 12
_MOST_DOTS = 60  # the parser's work grows with the square of a dotted key's length
MOST_KEYS, MOST_KEYS_IN_ALL = 30_000, 200_000
_MOST_SYNTAX_FAULTS = 10
_MOST_REPARSED = 500_000  # characters. Past this, only each file's first syntax fault is looked for.
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_ONE_LINE_ENTRY = re.compile(r"""\s*[\w"-]+\s*=(?!.*(?:"{3}|'{3}|[\[{]))""")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_HINTS = (
    (r"=\s*[\u2018-\u201d]", 'Use straight quotes, like "this".'),
    (r"=\s*\d+[/.]\d+[/.]\d+", "Write a date like 2007-05-31."),
    (r"=\s*\d{4}-\d", "Write a real date, with two digits for the month and the day, like 2007-05-31."),
    (r"=\s*[-+(]?[$\d.]", "Write a number like 0.0720, with no $, comma or unit."),
    (r"=\s*(?![\"'\[{\s])", "Write a number like 0.0720, or put text in quotes."),
)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows' Western code page, with any line ending. Raises UnicodeError."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 0 in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # A file with any true UTF-8 in it would be garbled by reading it the other way.
        if encoding != "utf-8" or not content.decode("utf-8", "ignore").isascii():
            raise
        text = content.decode("cp1252")
    # A no-break space comes with text pasted from a filing, and looks like any other.
    return re.sub(r"\r{1,2}\n|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a").replace("\xa0", " "))


def parse_all(texts: Mapping[str, str]) -> tuple[dict[str, Document], list[Problem]]:
    """The files that can be parsed, by name, and what is wrong with the rest."""
    documents, problems, reparsed, keys = {}, [], 0, 0
    for name, text in texts.items():
        document, found = parse(name, text, _MOST_SYNTAX_FAULTS if reparsed < _MOST_REPARSED else 1)
        problems += found
        reparsed += len(text) * len(found)
        if document is not None:
            documents[name] = document
            keys += _keys_to_read(document)
        if keys > MOST_KEYS_IN_ALL:
            message = f"These files have more than {MOST_KEYS_IN_ALL:,} keys. Install fewer at a time."
            raise Refusal("update", message)
    return documents, problems


def parse(
    name: str, text: str, most_faults: int = _MOST_SYNTAX_FAULTS
) -> tuple[Document | None, list[Problem]]:
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_LINE or line.partition("=")[0].partition("#")[0].count(".") > _MOST_DOTS:
            message = f"This line is too long. Keep to {LONGEST_LINE:,} characters, and to short keys."
            return None, [Problem(name, f"line {number}", message)]
    try:
        document = _tables(text)
    except tomllib.TOMLDecodeError:
        return None, _syntax_faults(name, lines, most_faults)
    except ArithmeticError:
        return None, [Problem(name, "", "A number in it has an impossible exponent.")]
    except RecursionError:
        document = None
    if document is None or _is_too_deep(document):
        return None, [Problem(name, "", f"Its tables or lists are nested more than {DEEPEST_NESTING} deep.")]
    if _keys_to_read(document) > MOST_KEYS:
        message = f"It has more than {MOST_KEYS:,} keys, counting the shared ones once for each revision."
        return None, [Problem(name, "", message)]
    return document, []


@lru_cache(maxsize=512)
def _tables(text: str) -> Document:
    """The result is shared, so it must not be changed."""
    return tomllib.loads(text, parse_float=Decimal)


def _syntax_faults(name: str, lines: list[str], most: int) -> list[Problem]:
    """The parser stops at the first. A bad line that stands alone is blanked, to find the next."""
    problems: list[Problem] = []
    while len(problems) < most:
        try:
            _tables("\n".join(lines))
        except tomllib.TOMLDecodeError as fault:
            place = _PLACE.search(str(fault))
            number = int(place[1]) if place and place[1] else len(lines)
            problems.append(Problem(name, f"line {number}", _explained(fault, lines[number - 1])))
            if _ONE_LINE_ENTRY.match(lines[number - 1]):
                lines[number - 1] = ""
                continue
        except (ArithmeticError, RecursionError):
            pass
        break
    return problems


def _explained(fault: tomllib.TOMLDecodeError, line: str) -> str:
    cause = _PLACE.sub("", str(fault))[:100]
    if not line.strip():
        return f"{cause}. Look above it for a quote or bracket that is never closed."
    if cause.startswith(("Cannot overwrite", "Cannot declare")):
        hint = "This is given twice. A new revision starts with a line that says [[revisions]]."
    else:
        hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), f"{cause}.")
    return f"{quoted(line.strip(), 60)} cannot be read. {hint}"


def _keys_to_read(document: Document) -> int:
    revisions = document.get("revisions")
    times = len(revisions) if isinstance(revisions, list) else 1
    return _keys_in(revisions) + max(times, 1) * _keys_in({**document, "revisions": None})


def _keys_in(value: object) -> int:
    if isinstance(value, dict):
        return len(value) + sum(map(_keys_in, value.values()))
    return sum(max(_keys_in(part), 1) for part in value) if isinstance(value, list) else 0


def _is_too_deep(document: Document) -> bool:
    level: list[object] = [document]
    for _ in range(DEEPEST_NESTING):
        parts = (
            whole.values() if isinstance(whole, dict) else whole
            for whole in level
            if isinstance(whole, dict | list)
        )
        level = [one for some in parts for one in some]
    return any(isinstance(part, dict | list) for part in level)
