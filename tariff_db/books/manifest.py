"""The note that an export leaves beside its files. It tells edited files from untouched ones."""

import json
import re
from collections.abc import Mapping
from typing import NamedTuple

from resources import VERSION

FILE_NAME = "exported.json"


class Manifest(NamedTuple):
    release: str
    written: Mapping[str, str]  # the digest of each file as it was exported, by path
    bases: Mapping[str, str]  # the digest of the built-in file behind each, by code

    @property
    def is_from_older_release(self) -> bool:
        return _numbers(self.release) < _numbers(VERSION)

    def text(self) -> str:
        return json.dumps(self._asdict(), indent=1) + "\n"


def read_manifest(text: str) -> Manifest:
    """An update needs none, so one that cannot be read says nothing."""
    try:
        stored = json.loads(text)
        manifest = Manifest(stored["release"], stored["written"], stored["bases"])
        digests = (*manifest.written.values(), *manifest.bases.values())
        if _numbers(manifest.release) and all(re.fullmatch("[0-9a-f]{0,64}", one) for one in digests):
            return manifest
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        pass
    return Manifest(VERSION, {}, {})


def _numbers(release: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", release)]
