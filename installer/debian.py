"""Makes a Debian package of the one-folder app."""

import hashlib
import shutil
from pathlib import Path

from installer.tools import HERE, WORK, empty_folder, files_in, run, size_of
from resources import ICONS

_APP_FOLDER = "usr/lib/ratedesk"
_ALSO_INSTALLED = {
    "usr/share/applications/ratedesk.desktop": HERE / "ratedesk.desktop",
    "usr/share/icons/hicolor/256x256/apps/ratedesk.png": ICONS / "ratedesk.png",
    "usr/share/icons/hicolor/scalable/apps/ratedesk.svg": ICONS / "ratedesk.svg",
}
_CONTROL = """\
Package: ratedesk
Version: {version}
Architecture: {architecture}
Maintainer: Ratedesk maintainers <maintainers@ratedesk.example>
Installed-Size: {kibibytes}
Depends: {libraries}, fonts-dejavu-core, hicolor-icon-theme
Suggests: cups
Section: misc
Priority: optional
Description: bill estimates from the L&P, MPS and steam tariffs
 Ratedesk quotes an itemized electric or steam bill, explains each line with
 its tariff sheet, and prints it. It works offline, as a window or a command.
"""


def build_deb(app: Path, version: str, folder: Path) -> Path:
    # dpkg-shlibdeps looks for this layout.
    source = empty_folder(WORK / "deb")
    tree = source / "debian" / "ratedesk"
    _lay_out(app, tree)
    sums = [f"{_md5(file)}  {file.relative_to(tree)}\n" for file in files_in(tree) if not file.is_symlink()]
    (tree / "DEBIAN").mkdir()
    (source / "debian" / "control").touch()
    architecture = run("dpkg", "--print-architecture").strip()
    control = _CONTROL.format(
        version=version,
        architecture=architecture,
        kibibytes=size_of(tree) // 1024,
        libraries=_system_libraries(tree / _APP_FOLDER, source),
    )
    (tree / "DEBIAN" / "control").write_text(control, encoding="utf-8")
    (tree / "DEBIAN" / "md5sums").write_text("".join(sums), encoding="utf-8")
    _let_everyone_read(tree)
    package = folder / f"ratedesk_{version}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, package)
    return package


def _lay_out(app: Path, tree: Path) -> None:
    shutil.copytree(app, tree / _APP_FOLDER)
    for place, source in _ALSO_INSTALLED.items():
        shutil.copyfile(source, _with_folder(tree / place))
    _with_folder(tree / "usr/bin/ratedesk").symlink_to("../lib/ratedesk/ratedesk")
    summary = (app / "licenses" / "README.txt").read_text(encoding="utf-8")
    notice = f"This is a copy of /{_APP_FOLDER}/licenses/README.txt.\n\n{summary}"
    _with_folder(tree / "usr/share/doc/ratedesk/copyright").write_text(notice, encoding="utf-8")


def _system_libraries(app: Path, source: Path) -> str:
    """The packages that the app's binaries link. A library that nothing provides stops the build."""
    binaries = [app / "ratedesk", *(file for file in files_in(app) if ".so" in file.suffixes)]
    own_folders = sorted({f"-l{binary.parent}" for binary in binaries})
    line = run("dpkg-shlibdeps", "-O", *own_folders, *binaries, folder=source)
    return line.strip().removeprefix("shlibs:Depends=")


def _let_everyone_read(tree: Path) -> None:
    """Whatever the builder's umask was."""
    for path in (tree, *tree.rglob("*")):
        path.chmod(0o755 if path.is_dir() or path.name == "ratedesk" else 0o644)


def _with_folder(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _md5(file: Path) -> str:
    return hashlib.md5(file.read_bytes(), usedforsecurity=False).hexdigest()
