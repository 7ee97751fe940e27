from decimal import Decimal

import pytest
from openpyxl import load_workbook

from rating.errors import Cancelled, Refusal
from usage_files.export import write_rows

ROW = ["=1+1", "-2", "@x", " +y", "José", Decimal("-4.10")]


def test_csv_text_stays_text(tmp_path):
    write_rows(tmp_path / "out.csv", [ROW])
    assert (tmp_path / "out.csv").read_text("utf-8-sig") == "'=1+1,'-2,'@x,' +y,José,-4.10\n"


def test_workbook_text_stays_text(tmp_path):
    write_rows(tmp_path / "out.xlsx", [ROW, ["bell\a"]])
    first, second = load_workbook(tmp_path / "out.xlsx").active.rows
    assert [cell.data_type for cell in first] == [*"sssssn"]
    assert (first[0].value, first[-1].value, second[0].value) == ("=1+1", -4.1, "bell ")


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_stopped_export_keeps_the_older_file(tmp_path, name):
    def rows():
        yield ROW
        raise Cancelled

    (tmp_path / name).write_text("older")
    with pytest.raises(Cancelled):
        write_rows(tmp_path / name, rows())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(Refusal, match="cannot be written"):
        write_rows(tmp_path / "nowhere" / "out.csv", [ROW])
