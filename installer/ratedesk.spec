# The one-folder app. `python dev.py package` runs this; installer/contents.py says what goes in.
from pathlib import Path, PurePath

from installer import contents, licenses
from installer.self_check import INVENTORY
from installer.tools import HERE, IS_WINDOWS, ROOT, WORK
from installer.windows import program_details

modules, data = contents.needed_modules(), contents.own_data() | contents.font_faces()
found = Analysis(
    [str(HERE / "launcher.py")],
    pathex=[str(ROOT)],
    hiddenimports=[*modules, "tzdata"],
    datas=[(str(source), str(PurePath(place).parent)) for place, source in data.items()],
    excludes=contents.LEFT_OUT,
)
files = [
    (place, source, kind)
    for place, source, kind in found.binaries + found.datas
    if contents.is_wanted(PurePath(place), source, kind)
]
# PyInstaller's start-up hooks load Qt and more before every command. The launcher does what is needed.
scripts = [script for script in found.scripts if script[0] == "launcher"]
licenses.gather([source for _, source, _ in files + found.pure + found.scripts], WORK / "licenses")

inventory = Path(workpath, INVENTORY)
lines = [f"module {name}" for name in modules] + [f"file {place}" for place, _, _ in files]
inventory.write_text("\n".join(lines), encoding="utf-8")

archive = PYZ(found.pure)


def program(name, **options):
    utf8 = [("X utf8", None, "OPTION")]
    return EXE(archive, scripts, utf8, name=name, exclude_binaries=True, upx=False, **options)


if IS_WINDOWS:
    # Like python.exe and pythonw.exe: a shell waits for the first, and the second never has a console.
    details = program_details()
    programs = [
        program("ratedesk", hide_console="hide-early", **details),
        program("ratedeskw", console=False, **details),
    ]
else:
    programs = [program("ratedesk")]
COLLECT(*programs, files, [(INVENTORY, str(inventory), "DATA")], name="ratedesk", upx=False)
