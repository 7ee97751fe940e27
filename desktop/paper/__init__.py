"""Previewing, saving and printing a PDF. This loads Qt's PDF and print modules, so import it on first use."""

from desktop.paper.preview_dialog import preview
from desktop.paper.printer import print_pdf
from desktop.paper.saving import save_pdf

__all__ = ["preview", "print_pdf", "save_pdf"]
