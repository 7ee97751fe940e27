import json
import shutil

import pytest

from rating.errors import Cancelled, Refusal
from tariff_db import saved, transfer
from tariff_db.saved import delete_record, load_record
from tariff_db.search import search_records
from tariff_db.transfer import export_records, import_records
from tests.support.saved import save


@pytest.fixture
def move_to(tmp_path, monkeypatch):
    return lambda desk: monkeypatch.setenv("RATEDESK_HOME", str(tmp_path / desk))


@pytest.fixture
def file(tmp_path):
    return tmp_path / "field.jsonl"


@pytest.fixture
def exported(file, move_to):
    records = [load_record(save(name=name)) for name in ("Café", "李")]
    delete_record(save())
    assert export_records(file) == 2
    move_to("office")
    return records


def test_importing_twice_adds_nothing_and_undoes_no_delete(file, exported):
    assert import_records(file) == (2, 0, {})
    assert [load_record(record.id) for record in exported] == exported
    delete_record(exported[0].id)
    assert import_records(file) == (0, 2, {})
    assert len(search_records()) == 1


def test_chosen_records_replace_an_earlier_export(file):
    number, _ = save(), save()
    assert [export_records(file), export_records(file, [number.lower(), number])] == [2, 1]
    with pytest.raises(Refusal, match="222"):
        export_records(file, ["222"])


def test_export_overwrites_nothing_else(home):
    number = save()
    for target in (home / "desk.sqlite3", home, home / "missing" / "file"):
        with pytest.raises(Refusal, match="Choose"):
            export_records(target)
    assert load_record(number).id == number


def test_a_copied_folder_gives_new_numbers(home, tmp_path, file, move_to):
    save()
    shutil.copytree(home, tmp_path / "copy")
    save()
    export_records(file)
    move_to("copy")
    save()
    assert import_records(file) == (1, 1, {})


def test_two_records_with_one_number_are_both_kept(file, move_to, monkeypatch):
    monkeypatch.setattr(saved, "new_number", lambda: "7KM-4QX-92D")
    save(name="Field")
    export_records(file)
    move_to("office")
    save(name="Office")
    assert import_records(file) == (1, 0, {"7KM-4QX-92D": "7KM-4QX-92D-2"})
    assert [summary.customer.name for summary in search_records("7km-4qx-92d")] == ["Office", "Field"]
    assert load_record("7km-4qx-92d-2").report.customer.name == "Field"
    export_records(file)
    move_to("home")
    assert import_records(file)[:2] == (1, 1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_again_by_an_editor(file, exported, encoding):
    file.write_bytes(("\n" + file.read_text()).replace("\n", "\r\n\r\n").encode(encoding))
    assert import_records(file).added == 2


def nested(text):
    header, first, second = text.splitlines()
    entry = json.loads(second)
    entry["record"]["request"]["deep"] = json.loads("[" * 40 + "]" * 40)
    return "\n".join((header, first, json.dumps(entry)))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: "", "not an export"),
        (lambda text: "[" * 100_000, "not an export"),
        (lambda text: text.replace('"version":1', '"version":2'), "newer Ratedesk"),
        (lambda text: text.replace('"records":2', '"records":200001'), "200,000 records"),
        (lambda text: text.replace("60.00", "6.00"), "Line 2 "),
        (lambda text: text.replace('"1200"', "NaN"), "Line 2 "),
        (lambda text: text[:-50], "Line 3 "),
        (nested, "Line 3 "),
        (lambda text: "\n".join(text.splitlines()[:2]), "1 of its 2 records"),
        (lambda text: text + text, "line 4"),
    ],
)
def test_a_bad_file_imports_nothing(file, exported, spoil, message):
    file.write_text(spoil(file.read_text()))
    with pytest.raises(Refusal, match=message):
        import_records(file)
    assert search_records() == []


def test_a_cancelled_import_can_be_run_again(file, exported, monkeypatch):
    def stop_before_the_last(fraction):
        if fraction > 0.5:
            raise Cancelled

    monkeypatch.setattr(transfer, "_BATCH", 1)
    with pytest.raises(Cancelled):
        import_records(file, stop_before_the_last)
    assert import_records(file) == (1, 1, {})
