"""Colours and type, in light and dark. Widgets pick a look by property; see resources/window.qss."""

from string import Template
from typing import NamedTuple

import font_source_sans_pro as source_sans
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from resources import FOLDER, ICONS

_FAMILY = "Source Sans Pro"


class Colours(NamedTuple):
    window: str
    surface: str
    field: str
    tint: str
    line: str
    border: str
    text: str
    muted: str
    disabled: str
    accent: str
    accent_hover: str
    accent_text: str
    focus: str
    selection: str
    rail: str
    error: str
    note: str
    note_edge: str


LIGHT = Colours(
    window="#f1f4f7",
    surface="#ffffff",
    field="#ffffff",
    tint="#edf3f8",
    line="#dbe2e9",
    border="#8b99a7",
    text="#17222c",
    muted="#53626f",
    disabled="#8793a0",
    accent="#0b4f7c",
    accent_hover="#12649a",
    accent_text="#0b4f7c",
    focus="#1b84cf",
    selection="#d6e8f6",
    rail="#0b3655",
    error="#b3261e",
    note="#fdf6e3",
    note_edge="#c99700",
)
DARK = Colours(
    window="#13181d",
    surface="#1c232a",
    field="#12171c",
    tint="#242e38",
    line="#313c47",
    border="#657483",
    text="#e6ecf1",
    muted="#aab8c4",
    disabled="#6b7885",
    accent="#1d6ca5",
    accent_hover="#2378b5",
    accent_text="#82c1ef",
    focus="#82c1ef",
    selection="#234660",
    rail="#0c2233",
    error="#ff9288",
    note="#332d1b",
    note_edge="#c99700",
)


def colours() -> Colours:
    """For what paints itself. Repaint on Desk.settings_changed."""
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def choose_colours(theme: str) -> None:
    """The font and palette alone, which is all that a widget needs in order to be built."""
    application = _application()
    if application.font().family() != _FAMILY:
        _set_up(application)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if theme == "dark" or (theme == "system" and system_is_dark) else LIGHT
    if application.palette().window().color() != QColor(chosen.window):
        application.setPalette(_palette(chosen))


def apply_theme(theme: str) -> None:
    choose_colours(theme)
    template = Template((FOLDER / "window.qss").read_text(encoding="utf-8"))
    sheet = template.substitute(colours()._asdict(), icons=ICONS.as_posix())
    if sheet != _application().styleSheet():
        _application().setStyleSheet(sheet)


def set_look(widget: QWidget, name: str, value: str | bool) -> None:
    """Change a property that the style sheet selects on, and have it take effect."""
    if (widget.property(name) or False) != value:
        widget.setProperty(name, value)
        if _application().styleSheet():
            widget.style().unpolish(widget)
            widget.style().polish(widget)
            widget.update()


def _application() -> QApplication:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return application


def _set_up(application: QApplication) -> None:
    for face in ("SourceSansPro", "SourceSansProSemibold", "SourceSansProBold"):
        QFontDatabase.addApplicationFont(source_sans.font_files_ttf[face])
    font = QFont(_FAMILY)
    font.setPixelSize(15)
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    application.setFont(font)


def _palette(chosen: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(chosen.surface), QColor(chosen.window))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText), chosen.text),
        ((role.Base, role.ToolTipBase), chosen.surface),
        ((role.AlternateBase,), chosen.tint),
        ((role.Highlight,), chosen.selection),
        ((role.Link, role.LinkVisited, role.Accent), chosen.accent_text),
        ((role.PlaceholderText,), chosen.muted),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor(chosen.disabled))
    return palette
