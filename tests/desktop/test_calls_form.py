"""Calls 1, 5, 8 and 10, typed into the form and read back from the printed page."""

from tests.support.window import click, press, printed_pages, show_window, type_into, type_text


def fill(window, territory, rate, date, *figures):
    form = window.quote_page.form
    click(form.rate.territory.button(territory))
    form.rate.schedule.setFocus()
    type_text("\t".join((rate, date, *figures)))
    return window.desk.go_to("estimate")


def test_call_1_a_house_in_january(qtbot, monkeypatch, tmp_path):
    tab = fill(show_window(qtbot), "L&P", "910", "jan 2008", "1,200")
    (page,) = printed_pages(monkeypatch, tmp_path)
    assert tab.view.total.text() == "$82.96"
    assert "Estimated total $82.96" in page


def test_call_5_charged_for_150_kw(qtbot, monkeypatch, tmp_path):
    window = show_window(qtbot)
    tab = fill(window, "L&P", "940", "jan 2008", "40000", "100")
    press("Alt+M")
    window.quote_page.form.history.panel.grid.setFocus()
    press("Down", "Down", "Down", "Down")
    type_text("150")
    # 94.35 + 110 x 1.27 + 100 x 1.53 + 20,000 x (0.0423 + 0.0361)
    assert tab.view.total.text() == "$1,955.05"
    (page,) = printed_pages(monkeypatch, tmp_path)
    assert "Estimated total $1,955.05" in page
    for text in (tab.view.explanation.toPlainText(), page):
        assert "(August 2007). It drops off after July 2008." in text


def test_call_8_the_steam_factor(qtbot, monkeypatch, tmp_path):
    tab = fill(show_window(qtbot), "Steam", "981", "7/08", "4000", "10")
    press("F6", "End")
    assert "80%" in tab.view.explanation.toPlainText()
    assert "July 2008 is $1.2456" in tab.view.explanation.toPlainText()
    (page,) = printed_pages(monkeypatch, tmp_path)
    # 10 x 404.30 + 3,000 x 5.8768 + 1,000 x 4.7762 + 4,000 x 1.2456
    assert "Estimated total $31,432.00" in page
    assert "2008 Q1 $0.5579" in page


def test_call_10_a_budget_in_place_of_the_energy(qtbot, monkeypatch, tmp_path):
    window = show_window(qtbot)
    tab = fill(window, "L&P", "910", "aug 2007", "")
    type_into(window.quote_page.form.figures.entries["kwh"].edit, "$100")
    # (100 - 7.06) / 0.0809 = 1,148.8
    assert tab.view.total.text() == "1,148 kWh"
    assert "1,148 kWh" in printed_pages(monkeypatch, tmp_path)[0]
