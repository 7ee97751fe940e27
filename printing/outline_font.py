"""Glyphs from any installed font, embedded as a PDF Type 3 font.

ReportLab embeds only TrueType outlines, one glyph to a character. A Type 3 font holds any outline, and
each of its glyphs names the text that it stands for, so the name can still be searched and copied.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from reportlab.pdfbase.pdfdoc import BasicFonts, PDFArray, PDFDictionary, PDFName, PDFStream
from reportlab.pdfgen.canvas import Canvas

Point: TypeAlias = tuple[float, float]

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


class PathPen:
    """Writes an outline, moved by x and y, as PDF path operators. HarfBuzz calls these methods by name."""

    def __init__(self, x: float, y: float) -> None:
        self.operators: list[str] = []
        self._x, self._y = x, y
        self._at: Point = (0, 0)

    def moveTo(self, point: Point) -> None:
        self._add("m", point)

    def lineTo(self, point: Point) -> None:
        self._add("l", point)

    def curveTo(self, *points: Point) -> None:
        self._add("c", *points)

    def qCurveTo(self, control: Point, end: Point) -> None:
        """PDF has only cubic curves, whose controls are two thirds of the way to a quadratic's."""
        first, second = (((x + 2 * control[0]) / 3, (y + 2 * control[1]) / 3) for x, y in (self._at, end))
        self._add("c", first, second, end)

    def closePath(self) -> None:
        self.operators.append("h")

    def _add(self, operator: str, *points: Point) -> None:
        self.operators += [*(f"{x + self._x:.1f} {y + self._y:.1f}" for x, y in points), operator]
        self._at = points[-1]


class OutlineFont:
    """The borrowed glyphs of one document. Call `embed` before the canvas is saved."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._numbers: dict[Glyph, int] = {}

    def draw(self, x: float, y: float, glyphs: Sequence[Glyph], size: float) -> None:
        numbers = [self._numbers.setdefault(glyph, len(self._numbers)) for glyph in glyphs]
        shown = [
            f"/Outline{font} {size:g} Tf <{bytes(number % _GLYPHS_IN_A_FONT for number in group).hex()}> Tj"
            for font, group in groupby(numbers, lambda number: number // _GLYPHS_IN_A_FONT)
        ]
        self._canvas.addLiteral(f"BT 1 0 0 1 {x:.3f} {y:.3f} Tm {' '.join(shown)} ET")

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
