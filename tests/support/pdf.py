"""Reading a printed page back."""

from io import BytesIO

from pypdf import PdfReader


def pdf_pages(data: bytes) -> list[str]:
    """Each page's words with single spaces between them, so a sentence is found wherever it wraps."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(data)).pages]


def pdf_text(data: bytes) -> str:
    return " ".join(pdf_pages(data))
