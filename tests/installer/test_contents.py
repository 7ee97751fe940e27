import re
from pathlib import PurePosixPath

import pytest

from installer import contents, licenses
from installer.tools import BuildError
from printing.font_files import house_font_file
from resources import FOLDER


def is_wanted(place, source="/env/file", kind="BINARY"):
    return contents.is_wanted(PurePosixPath(place), source, kind)


@pytest.mark.parametrize(
    "place",
    [
        "PySide6/Qt/lib/libQt6Pdf.so.6",
        "PySide6/Qt/lib/libicudata.so.73",
        "PySide6/Qt/plugins/platforms/libqwayland.so",
        "PySide6/Qt/plugins/printsupport/libcupsprintersupport.so",
        "PySide6/Qt6PrintSupport.dll",
        "PySide6/msvcp140.dll",
        "PySide6/plugins/platforms/qwindows.dll",
        "tzdata/zoneinfo/America/Chicago",
    ],
)
def test_kept(place):
    assert is_wanted(place)


@pytest.mark.parametrize(
    "place",
    [
        "PySide6/Qt/lib/libQt6Charts.so.6",
        "PySide6/Qt/lib/libQt6WaylandCompositor.so.6",
        "PySide6/Qt/plugins/platforminputcontexts/libqtvirtualkeyboardplugin.so",
        "PySide6/Qt6Lottie.dll",
        "PySide6/opengl32sw.dll",
        "PySide6/translations/qt_de.qm",
        "ratedesk-1.0.0.dist-info/direct_url.json",
        "reportlab/fonts/DarkGardenMK.pfb",
    ],
)
def test_left_out(place):
    assert not is_wanted(place)


def test_python_is_the_only_library_taken_from_the_system():
    assert is_wanted("libpython3.11.so.1.0", "/usr/lib/x86_64-linux-gnu/libpython3.11.so.1.0")
    assert not is_wanted("libreadline.so.8", "/lib/x86_64-linux-gnu/libreadline.so.8")


def test_only_faces_in_use_are_kept():
    faces = set(contents.font_faces().values())
    assert {house_font_file(False), house_font_file(True)} <= faces
    assert [face for face in faces if face.suffix != ".ttf" or "ExtraLight" in face.name] == []


def test_imports_on_first_use_are_found():
    source = "import a.b, c\ndef later():\n    from d.e import f\n    from . import g"
    assert sorted(contents.imports_in(source)) == ["a.b", "c", "d.e"]


def test_all_that_the_app_imports_is_let_in():
    needed = contents.needed_modules()
    assert {"ratedesk.commands.quote", "desktop.quote.page", "uharfbuzz", "openpyxl"} <= set(needed)
    assert [n for n in needed if any(f"{n}.".startswith(f"{out}.") for out in contents.LEFT_OUT)] == []
    assert set(re.findall(r"PySide6\.Qt(\w+)", " ".join(needed))) <= contents.QT_LIBRARIES


def test_data_is_the_resources_and_the_manual_without_code():
    data = contents.own_data()
    assert data["resources/window.qss"] == FOLDER / "window.qss"
    assert "resources/manual/installing.md" in data
    assert [place for place in data if place.endswith((".py", ".pyc"))] == []


@pytest.mark.parametrize(
    ("terms", "is_gpl_only"),
    [
        ("GPL-3.0-only", True),
        ("AGPL-3.0-or-later", True),
        ("MIT AND GPL-2.0-only", True),
        ("GNU General Public License v2 (GPLv2)", True),
        ("LGPL-3.0-only OR GPL-2.0-only", False),
        ("GNU Lesser General Public License v3 (LGPLv3)", False),
        ("MIT", False),
    ],
)
def test_gpl_only(terms, is_gpl_only):
    assert licenses.is_gpl_only(terms) == is_gpl_only


def test_licenses_are_those_of_the_files_in_the_app(tmp_path):
    import openpyxl
    from PySide6 import QtCore

    licenses.gather([openpyxl.__file__, QtCore.__file__, str(house_font_file(False))], tmp_path / "all")
    texts = {path.parent.name + "/" + path.name: path.read_text("utf-8") for path in tmp_path.glob("all/*/*")}
    assert {name.split("/")[0] for name in texts} == {"Python", "Qt", "openpyxl", "font-source-sans-pro"}
    assert "LESSER GENERAL PUBLIC LICENSE" in texts["Qt/LGPL-3.0.txt"]
    assert "OPEN FONT LICENSE" in texts["font-source-sans-pro/LICENSE.txt"]


@pytest.mark.parametrize(("terms", "fault"), [("GPL-3.0-only", "is under GPL"), ("MIT", "no license file")])
def test_a_package_that_cannot_be_passed_on_stops_the_build(tmp_path, monkeypatch, terms, fault):
    details = tmp_path / "example-1.dist-info"
    details.mkdir()
    (details / "METADATA").write_text(f"Name: example\nVersion: 1\nLicense-Expression: {terms}\n")
    (details / "RECORD").write_text("example.py,,\n")
    (tmp_path / "example.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(BuildError, match=fault):
        licenses.gather([str(tmp_path / "example.py")], tmp_path / "all")
