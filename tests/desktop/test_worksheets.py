import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from rating.worksheets.catalog import WORKSHEETS
from rating.worksheets.examples import EXAMPLES
from tariff_db.saved import load_record
from tests.support.window import click, press, show_window, type_into, type_text
from tests.support.worksheets import worked

USAGE = EXAMPLES["fixed-bill-weather"]["usage"]


@pytest.fixture
def window(qtbot):
    return show_window(qtbot)


@pytest.fixture
def page(window):
    return window.desk.go_to("worksheets")


def result(page):
    return page.results.answer and page.results.answer.result


def paste(widget, text):
    QApplication.clipboard().setText(text)
    widget.setFocus()
    press("Ctrl+V")


def choose_file(qtbot, monkeypatch, editor, path):
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    click(editor.loader.button)
    qtbot.waitUntil(lambda: not editor.is_busy(), timeout=20000)


def test_one_click_fills_each_example(page):
    for name in WORKSHEETS:
        page.open(name)
        assert result(page) is None and not page.results.bar.print.isEnabled()
        click(page.example)
        assert result(page) == worked(name).to_json()


def test_result_follows_each_keystroke_and_a_fault_is_marked_at_its_field(page):
    page.open("steam-late-charge", EXAMPLES["steam-late-charge"])
    entry = page.form.editors["amount_due"].entry
    type_into(entry.edit, "2,000")
    assert result(page)["late_charge"] == "30.00"
    type_text("x")
    assert entry.edit.property("wrong") and entry.message.isVisible()
    assert "$30.00" not in page.results.view.toPlainText() and not page.results.bar.print.isEnabled()


def test_a_fee_over_its_cap_and_a_zero_divisor_are_marked_at_their_fields(page):
    page.open("fixed-bill", {**EXAMPLES["fixed-bill"], "risk_percent": 7})
    assert "caps it at 8%" in page.form.editors["risk_percent"].entry.message.text()
    page.open("fac", EXAMPLES["fac"])
    entry = page.form.editors["primary"].form.editors["recovery_kwh"].entry
    type_into(entry.edit, "0")
    assert "from 1 to" in entry.message.text() and result(page) is None


def test_entries_survive_another_worksheet_and_an_undone_example_but_not_a_new_call(window, page):
    page.open("steam-late-charge", {"amount_due": "500"})
    page.open("qca")
    page.open("steam-late-charge")
    click(page.example)
    click(page.undo)
    assert page.form.fields() == {"amount_due": "500"}
    window.desk.new_call()
    assert page.form.fields() == {}


@pytest.mark.parametrize(
    "text",
    [
        "1200\n1,500\n1400\n",
        "kWh\r\n1200\r\n1500\r\n1400",
        "1200\t1500\t1400",
        "Aug 2007\t1400\nJul 2007\t1500\nJun 2007\t1200",
        "Month\tkWh\n2007-05\t900\n2007-06\t1200\n2007-07\t1500\n2007-08\t1400",
    ],
)
def test_months_pasted_from_a_spreadsheet(page, text):
    page.open("fixed-bill-exit", {**EXAMPLES["fixed-bill-exit"], "actual_kwh": []})
    paste(page.form.editors["actual_kwh"].cells[0], text)
    assert result(page)["standard_bills"] == "352.87"  # 104.14 + 128.41 + 120.32


@pytest.mark.parametrize("header", ["", "Bill month\tkWh used\n"])
def test_pasted_usage_is_fitted_and_carried_into_the_offer(qtbot, page, header):
    page.open("fixed-bill-weather", {"first_month": "jun 2007"})
    paste(
        page.form.editors["usage"].grid, header + "\n".join(f"{row['month']}\t{row['kwh']}" for row in USAGE)
    )
    qtbot.waitUntil(lambda: result(page) is not None, timeout=20000)
    normal = result(page)["normal_kwh"]
    assert normal == worked("fixed-bill-weather").to_json()["normal_kwh"]
    click(page.results.carry_buttons[0])
    type_text("37\t910")
    type_into(page.form.editors["growth_percent"].edit, "2\t5")
    assert result(page) == worked("fixed-bill", normal_kwh=normal).to_json()


def test_a_grid_grows_as_it_is_typed_in(page):
    page.open("qca-fuel-allocation")
    page.form.setFocus()
    for day in range(1, 5):
        page.form.editors["days"].grid.setCurrentCell(day - 1, 0)
        for across, text in enumerate((f"7/{day}/08", "100", "3", "1")):
            page.form.editors["days"].grid.setCurrentCell(day - 1, across)
            type_text(text)
    assert result(page)["steam_fuel_cost"] == "300.00"


def test_an_hourly_file_is_read_again_for_another_month(qtbot, monkeypatch, tmp_path, page):
    hours = (
        f"2007-{month}-{day:02} {hour:02}:00,{kwh}"
        for month, kwh in (("07", 1000), ("08", 900))
        for day in range(1, 32)
        for hour in range(24)
    )
    (tmp_path / "meter.csv").write_text("\n".join(["Start,kWh", *hours]))
    page.open("real-time-price", EXAMPLES["real-time-price"])
    editor = page.form.editors["actual_kwh"]
    choose_file(qtbot, monkeypatch, editor, tmp_path / "meter.csv")
    assert result(page)["incremental_energy"] == "0.00"
    type_into(page.form.editors["month"].edit, "aug 2007")
    qtbot.waitUntil(lambda: result(page) is not None, timeout=20000)
    assert result(page) == worked("real-time-price", month="2007-08", actual_kwh=[900] * 744).to_json()


def test_a_file_that_raises_a_question_waits_for_the_answer(qtbot, monkeypatch, tmp_path, page):
    (tmp_path / "home.csv").write_text(
        "Month,Widgets\n" + "\n".join(f"{row['month']},{row['kwh']}" for row in USAGE)
    )
    page.open("fixed-bill-weather", {"first_month": "jun 2007"})
    editor = page.form.editors["usage"]
    choose_file(qtbot, monkeypatch, editor, tmp_path / "home.csv")
    assert result(page) is None
    while editor.loader.answers.isVisible():
        editor.loader.answers.setFocus()
        press("Down")
        qtbot.waitUntil(lambda: not editor.is_busy(), timeout=20000)
    assert result(page) == worked("fixed-bill-weather").to_json()


def test_an_unreadable_file_holds_back_the_result_until_it_is_dismissed(qtbot, monkeypatch, tmp_path, page):
    (tmp_path / "notes.txt").write_text("nothing here")
    page.open("fixed-bill-weather", EXAMPLES["fixed-bill-weather"])
    editor = page.form.editors["degree_days"]
    next(iter(page.form.sections.values())).set_open(True)
    choose_file(qtbot, monkeypatch, editor, tmp_path / "notes.txt")
    assert result(page) is None and "Heating degree days" in page.results.view.toPlainText()
    click(editor.loader.dismiss)
    assert result(page)["steady"]


def test_rows_can_be_added_and_removed(page):
    page.open("lighting-cancellation", EXAMPLES["lighting-cancellation"])
    items = page.form.editors["items"]
    click(items.add)
    type_text("extra\t1")
    assert result(page)["balance"] == f"{(2 * 9.70 + 2.72 + 0.82) * 16:.2f}"
    items.forms[-1].setFocus()
    press("Shift+Tab", "Return")
    assert result(page)["balance"] == "353.92"


@pytest.mark.parametrize(
    ("name", "quote", "amount"),
    [
        ("fac", {"schedule": "MO870", "kwh": "1000"}, "1.60"),
        ("qca", {"schedule": "MO981", "mmbtu": "100", "mmbtu_per_hour": "3"}, "76.28"),
    ],
)
def test_a_factor_is_carried_into_the_quote_as_entered(window, name, quote, amount):
    window.desk.quote(quote)
    page = window.desk.go_to("worksheets")
    page.open(name, EXAMPLES[name])
    click(page.results.carry_buttons[0])
    bill = window.desk.form.outcome.bill
    assert window.quote_page.isVisible() and bill.schedule == quote["schedule"]
    assert bill.lines[-1].label.endswith("(entered)") and str(bill.lines[-1].amount) == amount


def test_save_and_copy_carry_the_customer(window, page):
    page.open("steam-late-charge", EXAMPLES["steam-late-charge"])
    press("Alt+C")
    type_text("<b>Lake Road</b>")
    press("Ctrl+S", "Ctrl+Shift+C")
    copied = QApplication.clipboard().text()
    record = load_record(copied.rpartition("Reference number: ")[2])
    assert "<b>Lake Road</b>" in copied and record.report.customer.name == "<b>Lake Road</b>"
    assert record.result["late_charge"] == "180.00"
