"""Monthly degree days for St. Joseph, Missouri, on a base of 65 °F.

Computed from NOAA's daily temperatures for station USW00013993, 2001-2023.
A month with a day missing is left out.
"""

from pathlib import Path

ST_JOSEPH = Path(__file__).parent / "st-joseph.csv"
