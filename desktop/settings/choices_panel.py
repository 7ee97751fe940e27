"""The letterhead, the starting territory, and light or dark."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPixmap, QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.settings.pause import AfterPause
from desktop.widgets.basics import Button, Segments, Text
from desktop.widgets.dialogs import ask_for_file
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import STRETCH, boxed, column, row
from printing.letterhead import check_logo, logo_picture
from rating.errors import Refusal
from tariff_db.settings import CHOICES, LARGEST_LOGO, update_settings

_LABELS = {"company": "Company", "phone": "Phone", "representative": "Representative"}
_LABEL_WIDTH = 108
_LOGO_SIZE = QSize(240, 64)
_THEMES = (("system", "Automatic"), ("light", "Light"), ("dark", "Dark"))


class ChoicesPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._unstored: set[str] = set()
        self._shown_logo: bytes | None = None
        self._pause = AfterPause(self, self._store_typed)
        self.entries = {name: self._entry(name, label) for name, label in _LABELS.items()}
        self.picture = Text(wrap=False)
        self.picture.setAccessibleName("The logo")
        self.choose_logo = Button("Choose a picture…", self._choose_logo)
        self.remove_logo = Button("Remove", lambda: self._store("logo", b""))
        logo = boxed(column(self.picture, row(self.choose_logo, self.remove_logo, STRETCH)))
        self.territory = Segments("Starting territory", ((name, name) for name in CHOICES["territory"]))
        self.theme = Segments("Appearance", _THEMES)
        controls = (
            ("logo", "Logo", logo),
            ("territory", "A call starts in", self.territory),
            ("theme", "Appearance", self.theme),
        )
        self.fields: dict[str, Labelled] = {
            **self.entries,
            **{name: Labelled(label, control, label_width=_LABEL_WIDTH) for name, label, control in controls},
        }
        self._arrange()
        self.territory.chosen.connect(lambda value: self._store("territory", value))
        self.theme.chosen.connect(lambda value: self._store("theme", value))
        desk.settings_changed.connect(self._fill)

    def showEvent(self, event: QShowEvent) -> None:
        """Another window or a command may have changed them."""
        self._desk.reload_settings()

    def _arrange(self) -> None:
        *printed, territory, theme = self.fields.values()
        heading = column(
            Text("Settings", "title"), Text("Changes are kept as you make them.", "muted"), gap=2
        )
        paper = column(Text("On the printed page", "heading"), *printed)
        window = column(Text("In this window", "heading"), territory, theme)
        self.setLayout(column(heading, paper, window, STRETCH, gap=20))

    def _entry(self, name: str, label: str) -> Entry:
        entry = Entry(label, label_width=_LABEL_WIDTH)
        entry.edited.connect(lambda: self._unstored.add(name))
        entry.edited.connect(lambda: self._pause.start())
        entry.edit.editingFinished.connect(self._pause.finish)
        return entry

    def _fill(self) -> None:
        settings = self._desk.settings
        for name, entry in self.entries.items():
            # Stored text is trimmed, which must not swallow the space that was just typed.
            if name not in self._unstored and entry.text().split() != getattr(settings, name).split():
                entry.set_text(getattr(settings, name))
        self.territory.set_value(settings.territory)
        self.theme.set_value(settings.theme)
        if settings.logo != self._shown_logo:
            self._show_logo(settings.logo)

    def _show_logo(self, logo: bytes) -> None:
        self._shown_logo = logo
        self.remove_logo.setVisible(bool(logo))
        self.picture.hide()
        self.fields["logo"].mark(hint="" if logo else "A PNG or JPEG file.")
        try:
            if logo:
                self.picture.setPixmap(_thumbnail(logo, self.devicePixelRatioF()))
                self.picture.show()
        except Refusal as refusal:
            self.fields["logo"].mark(refusal.message)

    def _store_typed(self) -> None:
        for name in sorted(self._unstored):
            if self._store(name, self.entries[name].text()):
                self._unstored.discard(name)

    def _store(self, name: str, value: str | bytes) -> bool:
        try:
            update_settings(**{name: value})
        except Refusal as refusal:
            self.fields[name].mark(f"Not kept. {refusal.message}")
            self._fill()
            return False
        self.fields[name].mark()
        self._desk.reload_settings()
        return True

    def _choose_logo(self) -> None:
        if not (path := ask_for_file(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg)")):
            return
        try:
            with path.open("rb") as file:
                self._store("logo", check_logo(file.read(LARGEST_LOGO + 1)))
        except OSError as fault:
            self.fields["logo"].mark(f"{path.name} cannot be read ({fault.strerror}).")
        except Refusal as refusal:
            self.fields["logo"].mark(refusal.message)


def _thumbnail(logo: bytes, pixel_ratio: float) -> QPixmap:
    """As it is printed: upright, and on white."""
    picture = logo_picture(logo)
    pixels = picture.tobytes()
    image = QImage(pixels, picture.width, picture.height, 3 * picture.width, QImage.Format.Format_RGB888)
    smooth = Qt.TransformationMode.SmoothTransformation
    thumbnail = QPixmap.fromImage(image.copy()).scaled(
        _LOGO_SIZE * pixel_ratio, Qt.AspectRatioMode.KeepAspectRatio, smooth
    )
    thumbnail.setDevicePixelRatio(pixel_ratio)
    return thumbnail
