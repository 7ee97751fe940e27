import pytest

from tests.support.window import click, press, printed_pages, show_window, type_into, type_text

HOUSE = {"schedule": "MO910", "date": "2008-01-15", "kwh": "1200"}


@pytest.fixture
def window(qtbot):
    return show_window(qtbot, HOUSE)


def test_a_place_and_an_answer_put_the_rate_on_the_form(window):
    finder = window.desk.go_to("finder")
    type_text("cass county\n\t\ty")
    assert "only partly served" in finder.whereabouts.toPlainText()
    press("Ctrl+Return")
    request = window.desk.form.outcome.bill.request
    assert request.to_json() == HOUSE | {"schedule": "MO870"}
    assert window.quote_page.isVisible()


def test_any_rate_in_the_list_can_be_chosen_from_the_keyboard(window):
    finder = window.desk.go_to("finder")
    type_text("savannah")
    finder.rates.setFocus()
    press("Tab", "Tab", "Return")
    assert window.desk.form.schedule.code == "MO920"


@pytest.mark.parametrize("place", ["platte", "joplin", "T55N"])
def test_a_doubtful_place_does_not_keep_the_last_territory(window, place):
    finder = window.desk.go_to("finder")
    type_text("savannah")
    assert finder.use_first.isEnabled()
    type_into(finder.place.edit, place)
    assert not finder.use_first.isEnabled()


def test_a_wrong_answer_is_marked_and_a_new_call_clears_it(window):
    finder = window.desk.go_to("finder")
    type_text("savannah\nb")
    demand = finder.questions.entries["kw"]
    type_into(demand.edit, "lots")
    assert "not a number" in demand.message.text()
    assert not finder.use_first.isEnabled()
    press("Ctrl+N")
    assert (finder.place.text(), demand.text()) == ("", "")


def test_the_book_opens_on_the_bills_rate_and_date(window):
    book = window.desk.go_to("book")
    book.show_tariff("FAC")
    assert "January 15, 2008" in book.view.toPlainText()
    assert book.view.report.subject == "Fuel Adjustment Clause (FAC)"
    assert not book.quote.isVisible()


def test_search_print_and_quote(window, monkeypatch, tmp_path):
    window.desk.go_to("book")
    type_text("mps residential")
    press("Down")
    assert "MO870 Residential Electric Space Heating" in printed_pages(monkeypatch, tmp_path)[0]
    press("Ctrl+Return")
    assert window.desk.form.outcome.bill.request.to_json() == HOUSE | {"schedule": "MO870"}


def test_what_changed(window):
    book = window.desk.go_to("book")
    click(book.mode.button("changes"))
    assert "$6.26 per bill" in book.view.toPlainText()
    type_into(book.since.edit, "jan 2005")
    assert "$5.80 per bill" in book.view.toPlainText()


def test_a_date_outside_a_tariff_says_so_and_a_revision_leads_back(window):
    book = window.desk.go_to("book")
    type_text("913")
    assert "through February 28, 2006" in book.view.toPlainText()
    assert not book.bar.print.isEnabled()
    book.revision.setFocus()
    type_text("2004")
    assert book.view.report.subject.startswith("MO913")


@pytest.mark.parametrize(
    ("words", "shows"),
    [("net metering", "Net Metering Rider"), ("corrections to", "1.070"), ("zzz", "Nothing")],
)
def test_the_lists_about_the_book(window, words, shows):
    book = window.desk.go_to("book")
    type_text(words)
    assert shows in book.view.toPlainText()
