"""The codes of the notices that come with a usage file."""

ASSUMED_READING = "assumed_reading"  # the file does not say, so the likeliest meaning was taken
COARSE_DATA = "coarse_data"
DUPLICATE_READINGS = "duplicate_readings"
ESTIMATED_READINGS = "estimated_readings"
EXPORTED_ENERGY = "exported_energy"
GAPS = "gaps"
LEFT_OUT = "left_out"
PART_MONTH = "part_month"
SEVERAL_METERS = "several_meters"
TIME_ZONE = "time_zone"
