"""JSON read exactly: numbers are Decimals, and anything that could be read two ways is refused."""

import json
import re
from decimal import Decimal
from itertools import accumulate
from typing import Any, NoReturn

from rating.errors import Refusal, quoted
from usage_files import limits

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_BRACKET = re.compile(r"[][{}]")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen = set()
        for name, _ in pairs:
            if name in seen:
                raise Refusal(quoted(name).strip('"'), f"{quoted(name)} is given twice. Keep one.")
            seen.add(name)
    return fields


def _constant(word: str) -> NoReturn:
    raise ArithmeticError(word)


_DECODER = json.JSONDecoder(
    object_pairs_hook=_object, parse_float=Decimal, parse_int=Decimal, parse_constant=_constant
)


def parse_json(text: str, field: str) -> Any:
    _check_nesting(text, field)
    try:
        value = _DECODER.decode(text)
        if "\\ud" in text or "\\uD" in text:
            json.dumps(value, ensure_ascii=False, default=str).encode()
    except json.JSONDecodeError as fault:
        line = f"line {fault.lineno}, " if "\n" in text.strip() else ""
        reason = fault.msg.removesuffix(" at").lower()
        message = f"This is not valid JSON: {reason} at {line}column {fault.colno}. Correct it there."
        raise Refusal(field, message) from None
    except ArithmeticError:
        raise Refusal(field, "A number is not an ordinary one. Enter digits, such as 1200.") from None
    except UnicodeError:
        raise Refusal(field, "A \\u escape is only half of a character. Type the character itself.") from None
    return value


def parse_fields(text: str, field: str) -> dict[str, Any]:
    value = parse_json(text, field)
    if not isinstance(value, dict):
        raise Refusal(field, 'Enter one JSON object: names and values between { and }, as in {"kwh": 1200}.')
    return value


def _check_nesting(text: str, field: str) -> None:
    if text.count("[") + text.count("{") <= limits.DEEPEST_NESTING:
        return
    steps = (1 if bracket in "[{" else -1 for bracket in _BRACKET.findall(_STRING.sub("", text)))
    if any(depth > limits.DEEPEST_NESTING for depth in accumulate(steps)):
        message = f"This JSON is nested more than {limits.DEEPEST_NESTING} deep. Check its brackets."
        raise Refusal(field, message)
