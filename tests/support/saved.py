"""A small estimate to save."""

from rating.report import Column, Customer, Fact, Paragraph, Report, Row, Table
from tariff_db.saved import save_record


def estimate(name="", address="", account="", schedule="MO910", date="2008-01-15"):
    """The arguments of `save_record`."""
    line = {"kind": "energy", "label": "Energy", "quantity": "1200", "unit": "kWh", "price": "0.05"}
    table = Table((Column("Charge"), Column("Amount", True)), (Row(("Energy", "$60.00")),))
    return {
        "kind": "estimate",
        "request": {"schedule": schedule, "date": date, "kwh": "1200"},
        "result": {
            "schedule": schedule,
            "date": date,
            "total": "60.00",
            "lines": [line | {"amount": "60.00"}],
            "notices": [],
        },
        "report": Report(
            "Bill estimate",
            f"{schedule} General Use",
            Fact("Estimated total", "$60.00"),
            blocks=(table, Paragraph("Each kWh costs five cents.")),
            customer=Customer(name, address, account),
        ),
        "tariff_version": "book 1",
    }


def save(**details):
    return save_record(**estimate(**details))
