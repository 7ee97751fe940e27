"""The top of page one: who it is from, what it is, who it is for, and the answer."""

from datetime import date

from printing.blocks import BODY, LABEL, STRONG
from printing.letterhead import Letterhead, logo_picture
from printing.lettering import ACCENT, GRAY, Style
from printing.strips import TINT, Picture, Strip, backed, beside, height_of, lines, rule, space
from rating.dates import long_date
from rating.report import Customer, Report

_LOGO_WIDTH, _LOGO_HEIGHT = 150, 38
_COMPANY = Style(14, bold=True)
_TITLE = Style(20, bold=True, color=ACCENT)
_SUBJECT = Style(11)
_DISCLAIMER = Style(10.5, bold=True)
_ANSWER_SIZES = (28, 22, 17, 14)  # The answer takes the largest at which it fits on one line.
_INSET = 12


def masthead(report: Report, letterhead: Letterhead, reference: str, day: date, width: float) -> list[Strip]:
    stamp_width = width * 0.3
    left = width - stamp_width - 16
    stamp = _stamp(reference, day, letterhead.representative, stamp_width, width - stamp_width)
    title = lines(report.title, _TITLE, left)
    if sender := _sender(letterhead, left):
        top = [*beside(*sender, stamp), space(7), rule(width, 1.5, ACCENT), space(7)]
        top += [*lines(report.title, _TITLE, width), *lines(report.subject, _SUBJECT, width)]
    else:
        top = [rule(width, 3, ACCENT), space(9)]
        top += beside([*title, *lines(report.subject, _SUBJECT, left)], [space(6), *stamp])
    return [*top, space(8), *_panel(report, width)]


def _sender(letterhead: Letterhead, width: float) -> list[list[Strip]]:
    """The logo and, level with its middle, the company's name and phone."""
    logo: list[Strip] = []
    x = 0.0
    if letterhead.logo:
        image = logo_picture(letterhead.logo)
        scale = min(_LOGO_WIDTH / image.width, _LOGO_HEIGHT / image.height)
        wide, high = image.width * scale, image.height * scale
        logo = [Strip(_LOGO_HEIGHT, (Picture(0, (_LOGO_HEIGHT - high) / 2, wide, high, image),))]
        x = wide + 12
    words = lines(letterhead.company, _COMPANY, width - x, x) + lines(letterhead.phone, BODY, width - x, x)
    above = space(max(0, height_of(logo) - height_of(words)) / 2)
    return [logo, [above, *words]] if logo or words else []


def _stamp(reference: str, day: date, representative: str, width: float, x: float) -> list[Strip]:
    quiet = Style(9, color=GRAY)
    parts = [
        (f"Reference {reference}" if reference.strip() else "", STRONG),
        (f"Prepared {long_date(day)}", quiet),
        (f"by {representative}" if representative.strip() else "", quiet),
    ]
    return [strip for text, style in parts for strip in lines(text, style, width, x, align=1)]


def _panel(report: Report, width: float) -> list[Strip]:
    """The answer and the disclaimer on the left, and the customer on the right."""
    has_customer = any(part.strip() for part in report.customer)
    room = width / 2 - 2 * _INSET if has_customer else width - 2 * _INSET
    answer: list[Strip] = []
    if report.headline:
        label, value = report.headline
        styles = [Style(size, bold=True) for size in _ANSWER_SIZES]
        style = next((style for style in styles if len(style.wrap(value, room)) == 1), styles[-1])
        answer = lines(label, Style(9.5, color=GRAY), room, _INSET) + lines(value, style, room, _INSET)
    answer += lines(report.disclaimer, _DISCLAIMER, room, _INSET)
    customer = _customer(report.customer, width / 2 - _INSET - 6, width / 2 + 6) if has_customer else []
    if not answer and not customer:
        return []
    return backed([space(8), *beside(answer, customer), space(8, keep=False)], 0, width, TINT)


def _customer(customer: Customer, width: float, x: float) -> list[Strip]:
    return [
        *lines("Prepared for", LABEL._replace(size=9.5), width, x),
        space(2),
        *lines(customer.name, Style(11.5, bold=True), width, x),
        *lines(customer.address, BODY, width, x),
        *lines(f"Account {customer.account}" if customer.account.strip() else "", BODY, width, x),
    ]
