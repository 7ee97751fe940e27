from datetime import date
from decimal import Decimal

import pytest

from rating.errors import Refusal
from tests.support.usages import HOME_KWH
from usage_files import Question, read_usage_text

KWH = [("2007-01", 1200), ("2007-02", 950), ("2007-03", 1010)]


@pytest.mark.parametrize(
    "text",
    [
        "jan 2007 1200\nfeb 2007 950\nmar 2007 1010",
        "My bills\n\nJanuary 2007: 1,200 kWh\nFebruary 2007: 950 kWh\nMarch 2007 - 1,010kwh\nTotal 3,160",
        "month kwh\n1/2007 1200\n2/2007 950\n3/2007 1010\napr 2007",
        "- 1/15/07, 1,200, $82.96\n- 2/14/07, 950, $70\n- 3/16/07, 1,010, $75",
        "Month  Cost  Usage (kWh)\n2007-01  82.96  1200\n2007-02  70.10  950\n2007-03  75.00  1010",
        "Jan-07\t1,200\nFeb-07\t950\nMar-07\t1,010",
        "\nBills\njan 2007 1200\nfeb 2007 950\nmar 2007 1010",
        "Jan07 1200\nFeb07 950\nMar07 1010",
        "Jan 2007 1200\nFeb 950\nMar 1010",
        "2007\nJan-1200\nFeb-950\nMar-1010",
        "Jan 2007 1200; Feb 2007 950; Mar 2007 1010",
        "Jan 2007\n1,200 kWh\n$82.96\nFeb 2007\n950 kWh\n$70.10\nMar 2007\n1,010 kWh\n$75.00",
        "1/15/07 31 days 1,200 kWh ($82.96)\n2/14/07 was 950\n3/16/07 1010 kWh (est)",
        "1200\tJan 2007\n950\tFeb 2007\n1010\tMar 2007",
        "Month Bill kWh\nJan 2007 82.96 1200\nFeb 2007 70.10 950\nMar 2007 75.00 1010",
        "Month Jan-07 Feb-07 Mar-07\nkWh 1200 950 1010\nCost $82 $70 $75",
        "Month, 2007 Cost, 2007 kWh, Days\nJan, 82, 1200, 31\nFeb, 70, 950, 28\nMar, 75, 1010, 31",
        "2007,Jan,Feb,Mar\nkWh,1200,950,1010",
        "Month,2007 Cost,2007 kWh\nJan,82,1200\nFeb,70,950\nMar,75,1010",
        "Year,Item,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2007,Cost,8,7,7\n,kWh,1200,950,1010",
        "Year,Month,kWh\n2007,Jan,1200\n,Feb,950\n,Mar,1010",
        "Bill Year,Bill Month,kWh\n2007,1,1200\n2007,2,950\n2007,3,1010",
        "Month,kWh,,Month,kWh\nJan 2007,1200,,Mar 2007,1010\nFeb 2007,950",
        "Date,kWh\n1/15/07,1200\n2/14/07,9500\n2/14/07,-9500\n2/14/07,950\n3/16/07,1010",
        "Date,Peak kWh,Off-Peak kWh,Weekend kWh\n1/15/07,900,200,100\n"
        "2/14/07,650,200,100\n3/16/07,710,200,100",
        "Date,Electricity (kBtu)\n1/15/07,4094.4\n2/14/07,3241.4\n3/16/07,3446.12",
        "Date,Type,Usage,Units\n1/15/07,Electric,4094.4,kBtu (thousand Btu)\n"
        "2/14/07,Electric,3241.4,kBtu (thousand Btu)\n3/16/07,Electric,3446.12,kBtu (thousand Btu)",
        "Month,kWh\nJan 07,1200\nFeb 07,950\nMar 07,1010",
        "Month,kWh\n1/1/2007,1200\n2/1/2007,950\n3/1/2007,1010",
        "Bill month,kWh\n01/01/2007,1200\n01/02/2007,950\n01/03/2007,1010",
        "Bill month,kWh\n200701,1200\n200702,950\n200703,1010",
        "Year,Month,kWh,Amount\n2007,January,1200,82\n2007,February,950,70\n2007,March,1010,75",
        "Datum;Verbrauch (kWh)\n05.01.2007;1.200,0\n05.02.2007;950,0\n05.03.2007;1.010,0",
        ",Jan 2007,Feb 2007,Mar 2007,Total\nkWh,1200,950,1010,3160\nCost,82,70,75,227",
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2007,1200,950,1010",
        "Billing Period,kWh\n12/16/2006 - 1/15/2007,1200\n1/16/2007 - 2/14/2007,950\n"
        "2/15/2007 - 3/16/2007,1010",
        'Period,kWh\n"Jan 1 - Jan 31, 2007",1200\n"Feb 1 - Feb 28, 2007",950\n"Mar 1 - Mar 31, 2007",1010',
        "1/1/2007-1/31/2007 1200\n2/1/2007-2/28/2007 950\n3/1/2007-3/31/2007 1010",
        "Start,End,kWh\n2007-01-01,2007-02-01,1200\n2007-02-01,2007-03-01,950\n2007-03-01,2007-04-01,1010",
        "Due Date,Read Date,Days,Billed kWh,Avg Daily kWh,kWh Last Year\n2/5/07,1/15/07,30,1200,40,1\n"
        "3/5/07,2/14/07,30,950,32,2\n4/5/07,3/16/07,30,1010,34,3",
        "Read Date,Previous Reading,Present Reading,Multiplier\n1/15/07,100,220,10\n2/14/07,220,315,10\n"
        "3/16/07,315,416,10",
        "Read Date,Meter Reading\n12/15/06,48000\n1/15/07,49200\n2/14/07,50150\n3/16/07,51160",
        "Date,Reading,Usage\n1/15/07,49200,1200\n2/14/07,50150,950\n3/16/07,51160,1010",
        "Date,Tier 1 kWh,Tier 2 kWh\n1/15/07,650,550\n2/14/07,650,300\n3/16/07,650,360",
        "Date,Heat kWh,Other kWh,All kWh\n1/15/07,700,500,1200\n2/14/07,650,300,950\n3/16/07,600,410,1010",
        "Date,Meter,kWh\n1/15/07,A1,1200\n2/14/07,B2,950\n3/16/07,B2,1010\n3/16/07,B2,1010",
        "Date,Service,Usage\n1/15/07,Electric,1200\n1/15/07,Water,9\n2/14/07,Electric,950\n3/16/07,Electric,1010",
    ],
)
def test_three_bills(text):
    assert [(str(month.month), month.energy) for month in read_usage_text(text).months] == KWH


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("jul 2007 40000 100", {"kwh": 40000, "kw": 100}),
        ("jul 2007 100 kw 40,000 kwh 30 kvar", {"kwh": 40000, "kw": 100, "kvar": 30}),
        ("month kw kwh\njul 2007 100 40000", {"kwh": 40000, "kw": 100}),
        ("month usage demand\njul 2007 40000 100", {"kwh": 40000, "kw": 100}),
        ("Month,kWh,Billed kW,Peak kW\n2007-07,40000,150,100", {"kwh": 40000, "kw": 100}),
        ("jul 2007 1200 82.96", {"kwh": 1200}),
        ("jul 2007 40000 82.96", {"kwh": 40000, "kw": Decimal("82.96")}),
        ("Month Demand Usage\n(kW) (kWh)\njul 2007 100 40000", {"kwh": 40000, "kw": 100}),
        (",Gas,Electric,\nMonth,Usage,Usage,Demand\n2007-07,70,40000,100", {"kwh": 40000, "kw": 100}),
        (",,Billed,Actual\nMonth,kWh,Demand,Demand\n2007-07,40000,150,100", {"kwh": 40000, "kw": 100}),
        ("Month,Usage,Green Power,kW\n2007-07,40000,0,100", {"kwh": 40000, "kw": 100}),
        ("Month,kWh,kW\n2007-07,40000,0", {"kwh": 40000}),
        ("jul 2007 4000 mmbtu 10/hr", {"mmbtu": 4000, "mmbtu_per_hour": 10}),
        ("jul 2007 4000 mmbtu 10", {"mmbtu": 4000, "mmbtu_per_hour": 10}),
        ("Steam\njul 2007 4000 10", {"mmbtu": 4000, "mmbtu_per_hour": 10}),
        ("month,mmbtu,mmbtu_per_hour\n2007-07,4000,10", {"mmbtu": 4000, "mmbtu_per_hour": 10}),
        ("Month,Steam (MMBtu),Demand (MMBtu/hr)\n2007-07,4000,10", {"mmbtu": 4000, "mmbtu_per_hour": 10}),
        (
            "month,on_peak_kwh,shoulder_kwh,off_peak_kwh,on_peak_kw,off_peak_kw\n2007-07,10,20,30,4,5",
            {
                "kwh": 60,
                "on_peak_kwh": 10,
                "shoulder_kwh": 20,
                "off_peak_kwh": 30,
                "on_peak_kw": 4,
                "off_peak_kw": 5,
            },
        ),
        ("Month,kWh,On-Peak kW\n2007-07,60,4", {"kwh": 60, "kw": 4}),
    ],
)
def test_a_bills_readings(text, readings):
    [bill] = read_usage_text(text).bills
    assert (bill.last_day, bill.first_day, dict(bill.readings)) == (date(2007, 7, 15), None, readings)


def test_a_read_date_on_two_bills_belongs_to_the_first():
    usage = read_usage_text("From,Thru,kWh\n1/5/07,2/5/07,1\n2/5/07,3/6/07,2\n4/5/07,4/15/07,3")
    assert [bill.first_day for bill in usage.bills] == [date(2007, 1, 5), date(2007, 2, 6), date(2007, 4, 5)]
    assert [notice.code for notice in usage.notices][-2:] == ["gaps", "part_month"]


@pytest.mark.parametrize(
    "text",
    ["Jan 1950 12\nSep 950 12\nOct 800 12", "Month,kWh\n1,1950\n9,950\n10,800", "Jan Sep Oct\n1950 950 800"],
)
def test_months_without_a_year(text):
    months = read_usage_text(text, first_year=2007).months
    assert [(str(one.month), one.energy) for one in months] == [
        ("2007-01", 1950),
        ("2007-09", 950),
        ("2007-10", 800),
    ]


@pytest.mark.parametrize("between", [" ", ",", ", ", "\t", "\n"])
def test_twelve_figures_are_january_to_december_once_the_user_agrees(between):
    text = between.join(map(str, HOME_KWH))
    with pytest.raises(Question, match="January to December"):
        read_usage_text(text)
    months = read_usage_text(text, first_year=2007).months
    assert (str(months[0].month), tuple(one.energy for one in months)) == ("2007-01", HOME_KWH)


@pytest.mark.parametrize(
    "text", ["2006 2007\nJan 1500 1200", "Month,2006,2007\nJan,1500,1200", "2006\nJan 1500\n2007\nJan 1200"]
)
def test_two_years(text):
    assert [(str(one.month), one.energy) for one in read_usage_text(text).months] == [
        ("2006-01", 1500),
        ("2007-01", 1200),
    ]


def test_bills_that_climb_all_year_may_be_meter_readings():
    text = "\n".join(f"{at}/15/07 {8000 + sum(HOME_KWH[:at])}" for at in range(1, 13))
    with pytest.raises(Question, match="figures"):
        read_usage_text(text)
    assert read_usage_text(text, figures="meter-readings").total == sum(HOME_KWH[1:])


def test_months_without_a_year_roll_over():
    usage = read_usage_text("nov 900\ndec 2000\njan 1200", first_year=2006)
    assert [(str(one.month), one.energy) for one in usage.months][1:] == [
        ("2006-12", 2000),
        ("2007-01", 1200),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("jan 2007 1200\nfeb 2007 9so\nmar 2007 1010", "2"),
        ("jna 2007 1200\nfeb 2007 950", "Line 1"),
        ("Date,kWh\n1/15/07,1200\n2/30/07,950", "Row 3"),
        ("Date,kWh\n1/15/07,1200\n2/15/07,9 5 0\n3/15/07,5", "Row 3"),
        ("Date,kWh\n1/15/07,1,200", "more figures"),
        ("1/15/07,1,200\n2/15/07,1,100", "header"),
        ("From,To,kWh\n1/5/07,2/15/07,1\n2/5/07,3/16/07,2", "overlap"),
        ("From,To,kWh\n1/15/07,12/15/07,1", "each monthly bill"),
        ("Date,kW\n1/15/07,12", "kWh"),
        ("Date,Therms\n1/15/07,12", "only gas"),
        ("Date,Steam (klb)\n1/15/07,12", "another service"),
        ("UOM,Therms\nDate,Usage\n1/15/07,12", "only gas"),
        ("Date,Usage (GJ)\n1/15/07,12", "only gas"),
        ("Month,2006,2007\nNov,1,2\nDec,1,2\nJan,1,2", "years are unclear"),
        ("2006 2007\nJan 1500 1200\nFeb 950", "lack a figure"),
        ("Date,Amount\n1/15/07,82.96\n2/14/07,70.10", "look like dollars"),
        ("Month,2007\nJan,1\nFeb,1\nMar,1\nAprl,1", "Aprl"),
        ("1200 950 1010", "Expected"),
        ("Date,Cost\n1/15/07,12", "Expected"),
        ("Dear customer,\nthank you.", "Expected"),
        ("", "Expected"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_usage_text(text)
