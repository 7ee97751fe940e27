"""Builds the wheel."""

import sys
from pathlib import Path
from zipfile import ZipFile

from installer.contents import own_data, own_modules
from installer.tools import DIST, ROOT, require, run
from resources import VERSION


def build_wheel() -> Path:
    run(sys.executable, "-P", "-m", "build", "--wheel", "--outdir", DIST, ROOT)
    wheel = DIST / f"ratedesk-{VERSION}-py3-none-any.whl"
    expected = {*own_data(), *(path.relative_to(ROOT).as_posix() for path in own_modules().values())}
    with ZipFile(wheel) as archive:
        found = {name for name in archive.namelist() if ".dist-info/" not in name}
    differences = sorted((found ^ expected) - {"ratedesk/__main__.py"})
    require(not differences, f"The wheel and the frozen app differ in: {', '.join(differences)}")
    return wheel
