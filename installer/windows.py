"""Makes the Windows setup program from the one-folder app."""

import os
import shutil
from pathlib import Path, PureWindowsPath

from PIL import Image

from installer.tools import HERE, IS_WINDOWS, WORK, BuildError, files_in, need_debian_packages, run
from resources import ICONS, VERSION

_NSIS_INSTALLERS = (
    ("winget", "install", "--exact", "--id", "NSIS.NSIS", "--silent", "--accept-source-agreements"),
    ("choco", "install", "nsis", "--yes"),
)


def build_setup(app: Path, version: str, folder: Path, target: str = "x86-unicode") -> Path:
    """`target` is the kind of program that the setup itself is. NSIS for Windows makes only the default."""
    setup, files = folder / f"ratedesk-{version}-setup.exe", WORK / "files.nsh"
    values = {"VERSION": version, "APP": app, "ICON": _icon(), "FILES": files, "SETUP": setup}
    files.write_text(file_macros(app), encoding="utf-8-sig")
    definitions = [f"-D{name}={value}" for name, value in values.items()]
    run(_makensis(), "-WX", "-V2", f"-XTarget {target}", *definitions, HERE / "ratedesk.nsi")
    return setup


def file_macros(app: Path) -> str:
    """The uninstaller names each file, and removes a folder only if that leaves it empty."""
    folders = sorted((path for path in app.rglob("*") if path.is_dir()), reverse=True)
    return "\n".join(
        [
            "!macro DeleteInstalledFiles",
            *(f'  Delete "{_installed(file, app)}"' for file in files_in(app)),
            "!macroend",
            "!macro RemoveEmptyFolders",
            *(f'  RMDir "{_installed(folder, app)}"' for folder in folders),
            "!macroend\n",
        ]
    )


def program_details() -> dict[str, str]:
    """The icon, and the name and version that Explorer and Task Manager show, as PyInstaller takes them."""
    numbers = (*map(int, VERSION.split(".")), 0)
    names = {"FileDescription": "Ratedesk", "ProductName": "Ratedesk", "ProductVersion": VERSION}
    strings = ", ".join(f"StringStruct({name!r}, {value!r})" for name, value in names.items())
    icon, version = _icon(), WORK / "version.txt"
    version.write_text(
        f"VSVersionInfo(ffi=FixedFileInfo(filevers={numbers}, prodvers={numbers}), kids=["
        f"StringFileInfo([StringTable('040904B0', [{strings}])]), "
        "VarFileInfo([VarStruct('Translation', [1033, 1200])])])",
        encoding="utf-8",
    )
    return {"icon": str(icon), "version": str(version)}


def _installed(path: Path, app: Path) -> str:
    return "$INSTDIR\\" + str(PureWindowsPath(path.relative_to(app))).replace("$", "$$")


def _icon() -> Path:
    WORK.mkdir(exist_ok=True)
    with Image.open(ICONS / "ratedesk.png") as picture:
        picture.save(WORK / "ratedesk.ico")
    return WORK / "ratedesk.ico"


def _makensis() -> str:
    if not IS_WINDOWS:
        need_debian_packages("nsis")
    usual = [os.path.expandvars(rf"%{name}%\NSIS") for name in ("ProgramFiles(x86)", "ProgramFiles")]
    path = os.pathsep.join([os.environ.get("PATH", ""), *usual])
    installer = next((words for words in _NSIS_INSTALLERS if shutil.which(words[0])), None)
    if installer and not shutil.which("makensis", path=path):
        run(*installer)
    if found := shutil.which("makensis", path=path):
        return found
    raise BuildError("NSIS is not installed. Install NSIS 3, and build again.")
