"""Names in other scripts. DejaVu Sans, which these tests need, has Arabic, Armenian and Hebrew."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from printing.direction import runs_as_shown
from printing.pdf import render_pdf
from printing.shaping import glyphs
from rating.report import Customer, Report
from tests.support.pdf import pdf_text


def printed(name):
    return pdf_text(render_pdf(Report("Estimate", customer=Customer(name))))


@pytest.mark.parametrize(
    "name", ["Иван Петров", "Γιώργος", "Nguyễn Thị Hương", "Արամ", "שלום עולם", "محمد حسن"]
)
def test_a_name_is_real_text(name):
    text = printed(name)
    assert name in text
    assert "empty box" not in text


def test_accents_typed_apart_print_on_their_letters():
    assert "Núñez" in printed("Nu\u0301n\u0303ez")


def test_more_letters_than_one_embedded_font_holds():
    name = "".join(map(chr, [*range(0x531, 0x557), *range(0x561, 0x587), *range(0x10D0, 0x10F1)]))
    assert name in printed(name).replace(" ", "")


def test_arabic_letters_join():
    last, middle, first = glyphs("ععع", False, True)
    (alone,) = glyphs("ع", False, True)
    assert len({glyph.outline for glyph in (first, middle, last, alone)}) == 4


def test_a_character_without_a_font_is_boxed_and_named():
    text = printed("A\u0378B")  # Unicode has not assigned it.
    assert "A\u0378B" in text
    assert "An empty box stands for a character that this computer has no font for: U+0378." in text


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Acme אב 12 גד Inc.", "Acme דג 12 בא Inc."),
        ("12 אב", "בא 12"),
        ("Lot 12 אב", "Lot 12 בא"),
        ("אב $1,200.50 גד", "דג $1,200.50 בא"),
        ("To אב (גד).", "To )דג( בא."),  # The font mirrors the brackets.
    ],
)
def test_right_to_left_order(typed, shown):
    assert "".join(run[::-1] if backward else run for run, backward in runs_as_shown(typed)) == shown


@settings(max_examples=30)
@given(st.text(st.characters(exclude_categories=()), max_size=12))
def test_any_text_prints(name):
    assert "start" in printed(f"start {name}")


def test_heavy_libraries_load_only_when_needed():
    script = """
import sys, printing.text, printing.letterhead, printing.files
assert not {"reportlab", "PIL"} & set(sys.modules)
from printing.pdf import render_pdf
from rating.report import Report
render_pdf(Report("Núñez × Иван"))
assert "printing.shaping" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
