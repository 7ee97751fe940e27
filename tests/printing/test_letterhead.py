from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from printing.letterhead import MAX_LOGO_BYTES, MAX_LOGO_SIDE, Letterhead, check_logo
from printing.pdf import render_pdf
from rating.errors import Refusal
from rating.report import Report


def picture(kind="PNG", mode="RGB", size=(60, 20), color="black", **options):
    file = BytesIO()
    Image.new(mode, size, color).save(file, kind, **options)
    return file.getvalue()


def printed(logo):
    data = render_pdf(Report("Estimate"), Letterhead(logo=check_logo(logo)))
    (found,) = PdfReader(BytesIO(data)).pages[0].images
    return found.image


@pytest.mark.parametrize(
    ("kind", "mode", "color", "gray"),
    [
        ("PNG", "RGBA", (0, 0, 0, 0), 255),
        ("PNG", "P", "black", 0),
        ("PNG", "1", 1, 255),
        ("PNG", "I;16", 128 * 257, 128),
        ("JPEG", "L", 128, 128),
        ("JPEG", "CMYK", (0, 0, 0, 255), 0),
    ],
)
def test_each_kind_of_logo_prints_in_its_own_shade(kind, mode, color, gray):
    assert printed(picture(kind, mode, color=color)).convert("L").getpixel((5, 5)) == gray


def test_a_photograph_taken_sideways_prints_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert printed(picture("JPEG", exif=exif)).size == (20, 60)


REFUSED = {
    "empty": (b"", "not a PNG or JPEG"),
    "gif": (picture("GIF"), "not a PNG or JPEG"),
    "cut png": (picture()[:45], "damaged"),
    "cut jpeg": (picture("JPEG")[:-12], "damaged"),
    "wide": (picture(size=(MAX_LOGO_SIDE + 1, 1)), "5,000 pixels"),
    "heavy": (picture() + bytes(MAX_LOGO_BYTES), "5 MB"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_cannot_be_printed_is_refused(case):
    data, cause = REFUSED[case]
    with pytest.raises(Refusal, match=cause) as refused:
        check_logo(data)
    assert refused.value.field == "logo"
