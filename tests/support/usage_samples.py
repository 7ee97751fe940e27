"""Two made-up quarter hours, of 1 and 2 kWh, from midnight on July 13, 2007."""

TABLE = "Café\nStart,kWh\n07/13/2007 12:00 AM,1\n07/13/2007 12:15 AM,2\n"


def feed(power=0, offset=-6, uom=72, start=1184302800):
    def entry(address, content, *related):
        links = "".join(f'<link rel="related" href="{href}"/>' for href in related)
        return f'<entry><link rel="self" href="{address}"/>{links}<content>{content}</content></entry>\n'

    readings = "".join(
        f"<IntervalReading><ReadingQuality><quality>{quality}</quality></ReadingQuality><timePeriod>"
        f"<duration>900</duration><start>{start + at}</start></timePeriod><value>{wh}</value>"
        "</IntervalReading>\n"
        for at, wh, quality in ((0, 1000, 0), (900, 2000, 8))
    )
    clock = f"<dstOffset>3600</dstOffset><tzOffset>{offset * 3600}</tzOffset>"
    kind = f"<powerOfTenMultiplier>{power}</powerOfTenMultiplier><uom>{uom}</uom>"
    entries = [
        entry("UsagePoint/1", "<UsagePoint><ServiceCategory><kind>0</kind></ServiceCategory></UsagePoint>"),
        entry("Clock/1", f"<LocalTimeParameters>{clock}</LocalTimeParameters>"),
        entry("UsagePoint/1/MeterReading/1", "<MeterReading/>", "ReadingType/1"),
        entry("UsagePoint/1/MeterReading/1/IntervalBlock/1", f"<IntervalBlock>{readings}</IntervalBlock>"),
        entry("ReadingType/1", f"<ReadingType>{kind}</ReadingType>"),
        entry("ReadingType/2", "<ReadingType><uom>169</uom></ReadingType>"),
    ]
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<feed><title>Café</title>{"".join(entries)}</feed>'
