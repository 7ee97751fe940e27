"""Glyphs from any installed font, embedded as a PDF Type 3 font.

ReportLab embeds only TrueType outlines, one glyph to a character. A Type 3 font holds any outline, and
each of its glyphs names the text that it stands for, so the name can still be searched and copied.
"""

from typing import Any, NamedTuple

from reportlab.pdfbase.pdfdoc import BasicFonts, PDFArray, PDFDictionary, PDFName, PDFStream
from reportlab.pdfgen.canvas import Canvas

_GLYPHS_IN_A_FONT = 100  # the most that one list in a PDF character map may hold
_BOUNDS = (-2000, -1500, 6000, 2000)


class Glyph(NamedTuple):
    """One or more characters that are drawn together, in thousandths of the type size."""

    text: str
    advance: int
    outline: str  # PDF path operators
    missing: bool = False


def empty_box(text: str) -> Glyph:
    """Stands for a letter that no font has."""
    return Glyph(text, 700, "80 0 540 680 re 570 50 -440 580 re", missing=True)


class OutlineFont:
    """The borrowed glyphs of one document. Call `embed` before the canvas is saved."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._numbers: dict[Glyph, int] = {}

    def draw(self, x: float, y: float, glyph: Glyph, size: float) -> None:
        font, code = divmod(self._numbers.setdefault(glyph, len(self._numbers)), _GLYPHS_IN_A_FONT)
        self._canvas.addLiteral(
            f"BT /Outline{font} {size:g} Tf 1 0 0 1 {x:.3f} {y:.3f} Tm <{code:02x}> Tj ET"
        )

    def embed(self) -> None:
        document = self._canvas._doc  # type: ignore[attr-defined]  # ReportLab has no public way to add a font.
        glyphs = list(self._numbers)
        for number, start in enumerate(range(0, len(glyphs), _GLYPHS_IN_A_FONT)):
            font = _font(document, glyphs[start : start + _GLYPHS_IN_A_FONT])
            document.idToObject[BasicFonts].dict[f"Outline{number}"] = document.Reference(font)


def _font(document: Any, glyphs: list[Glyph]) -> PDFDictionary:
    def stream(content: str) -> Any:
        return document.Reference(PDFStream(content=content))

    bounds = " ".join(map(str, _BOUNDS))
    drawings = {
        f"g{code}": stream(f"{glyph.advance} 0 {bounds} d1 {glyph.outline} {'f' if glyph.outline else ''}")
        for code, glyph in enumerate(glyphs)
    }
    return PDFDictionary(
        {
            "Type": PDFName("Font"),
            "Subtype": PDFName("Type3"),
            "FontBBox": PDFArray(_BOUNDS),
            "FontMatrix": PDFArray([0.001, 0, 0, 0.001, 0, 0]),
            "CharProcs": PDFDictionary(drawings),
            "Encoding": PDFDictionary({"Differences": PDFArray([0, *map(PDFName, drawings)])}),
            "FirstChar": 0,
            "LastChar": len(glyphs) - 1,
            "Widths": PDFArray([glyph.advance for glyph in glyphs]),
            "ToUnicode": stream(_character_map(glyphs)),
        }
    )


def _character_map(glyphs: list[Glyph]) -> str:
    return "\n".join(
        [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange\n<00> <ff>\nendcodespacerange",
            f"{len(glyphs)} beginbfchar",
            *(f"<{code:02x}> <{glyph.text.encode('utf-16-be').hex()}>" for code, glyph in enumerate(glyphs)),
            "endbfchar",
            "endcmap CMapName currentdict /CMap defineresource pop end end",
        ]
    )
