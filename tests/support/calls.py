"""What the callers in the ten calls send."""

from tests.support.usages import plant

SHOP = [(f"{month}/15/2007", 2400 + 100 * month, 9 + month % 3) for month in range(1, 13)]
SHOP_CELLS = "Bill date\tkWh\tkW\n" + "".join("\t".join(map(str, row)) + "\n" for row in SHOP)


def plant_file(folder):
    path = folder / "plant.csv"
    path.write_text("Start,kWh\n" + "".join(f"{when:%m/%d/%Y %I:%M %p},{kwh}\n" for when, kwh in plant()))
    return path
