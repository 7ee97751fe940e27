"""A bar chart, painted in the window's colours."""

from math import ceil

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter

from desktop.theme import colours
from rating.report import Chart

_HEIGHT, _LINE, _WIDEST_BAR = 150, 18, 56
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


def chart_image(chart: Chart, width: int, font: QFont, pixel_ratio: float) -> QImage:
    image = QImage(
        round(width * pixel_ratio), round(_HEIGHT * pixel_ratio), QImage.Format.Format_ARGB32_Premultiplied
    )
    image.setDevicePixelRatio(pixel_ratio)
    image.fill(QColor(colours().surface))
    small = QFont(font)
    small.setPixelSize(13)
    with QPainter(image) as painter:
        painter.setFont(small)
        painter.setPen(QColor(colours().muted))
        painter.drawText(QRectF(0, 0, width, _LINE), Qt.AlignmentFlag.AlignLeft, chart.title)
        if chart.bars:
            _paint_bars(painter, chart, QRectF(0, 2 * _LINE, width, _HEIGHT - 3 * _LINE - 2))
    return image


def _paint_bars(painter: QPainter, chart: Chart, plot: QRectF) -> None:
    look, metrics = colours(), painter.fontMetrics()
    heights = [float(bar.value) for bar in chart.bars]  # for drawing only
    top, bottom = max(*heights, 0), min(*heights, 0)
    scale, slot = plot.height() / ((top - bottom) or 1), plot.width() / len(heights)
    zero, breadth = plot.top() + top * scale, min(slot * 0.7, _WIDEST_BAR)
    label_width = max(metrics.horizontalAdvance(bar.label) for bar in chart.bars) + 6
    text_width = max(metrics.horizontalAdvance(bar.text) for bar in chart.bars) + 4
    for index, (bar, height) in enumerate(zip(chart.bars, heights, strict=True)):
        middle = slot * (index + 0.5)
        shape = QRectF(middle - breadth / 2, zero, breadth, -height * scale).normalized()
        painter.setPen(QColor(look.accent_text if bar.marked else look.accent))
        painter.setBrush(QColor(look.surface if bar.marked else look.accent))
        painter.drawRect(shape)
        if text_width <= slot or index == heights.index(max(heights)):
            painter.setPen(QColor(look.text))
            painter.drawText(_box(middle, shape.top() - _LINE, text_width, plot), _CENTRED, bar.text)
        every = ceil(label_width / slot)
        if index % every == every // 2:
            painter.setPen(QColor(look.muted))
            painter.drawText(_box(middle, plot.bottom() + 2, label_width, plot), _CENTRED, bar.label)
    painter.setPen(QColor(look.border))
    painter.drawLine(0, round(zero), round(plot.width()), round(zero))


def _box(middle: float, top: float, width: float, plot: QRectF) -> QRectF:
    """Centred on `middle`, but kept inside the picture."""
    return QRectF(min(max(middle - width / 2, 0), plot.width() - width), top, width, _LINE)
