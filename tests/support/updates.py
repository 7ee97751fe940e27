"""Tariff files to edit, and updates made of them."""

import ratedesk
from tariff_db.books import changes
from tariff_db.books.files import built_in_files

FILES = built_in_files()
HOME = "lp/MO910.toml"


def edited(old, new, name=HOME):
    assert old in FILES[name]
    return {name: FILES[name].replace(old, new, 1)}


def service_at(price):
    """January 2008's $82.96 has a service charge of $7.06 in it."""
    return edited("service = 7.06", f"service = {price}")


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def install(folder, files):
    return changes.carry_out(changes.propose_update(write(folder, files)))


def total(schedule="MO910", date="2008-01-15", **fields):
    return str(ratedesk.quote({"schedule": schedule, "date": date, **(fields or {"kwh": 1200})}).total)


def add_steam_factor(run, first="2009-03", last="2009-05", price="0.91", source="Example filing"):
    return run(
        "tariffs",
        "add-factor",
        "QCA",
        "--from",
        first,
        "--through",
        last,
        "--factor",
        price,
        "--source",
        source,
    )


def steam_factor(date="2009-04-15"):
    """The factor's line on a bill, if it has one."""
    bill = ratedesk.quote({"schedule": "MO981", "date": date, "mmbtu": 1000, "mmbtu_per_hour": 10})
    return next((line for line in bill.lines if line.rider == "QCA"), None)


def choose_path(monkeypatch, path):
    """Answer every file dialog with `path`."""
    monkeypatch.setattr("PySide6.QtWidgets.QFileDialog.exec", lambda _: True)
    monkeypatch.setattr("PySide6.QtWidgets.QFileDialog.selectedFiles", lambda _: [str(path)])


def settle(qtbot, window):
    """Wait until no slow work is running."""
    from desktop.widgets.work import Work

    qtbot.waitUntil(lambda: not any(work.is_busy for work in window.findChildren(Work)), timeout=30_000)
