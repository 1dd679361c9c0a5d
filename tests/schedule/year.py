"""A second calculation of periods, programmes and chosen days, on dateutil's recurrence rules.

Usage: year.py SCHEDULE FROM TO prints what `cuewright schedule` should, less the sun.
       year.py CALENDAR.ics prints its events in the same form, as icalendar reads them.
"""

import sys
from datetime import date, datetime, time, timedelta, timezone
from xml.etree import ElementTree

from dateutil import rrule, tz
from dateutil.easter import easter

WEEKDAYS = "mon tue wed thu fri sat sun".split()
FREQUENCIES = {"weekly": rrule.WEEKLY, "monthly": rrule.MONTHLY, "yearly": rrule.YEARLY}


def numbers(item, name):
    return [-1 if word == "last" else int(word) for word in item.get(name, "").split()]


def dates(item, start, stop):
    """The dates on which an element holds, between two dates."""
    single = item.tag in ("on", "closed") and "date" in item.attrib
    first = date.fromisoformat(item.get("date", str(start)))
    last = date.fromisoformat(item.get("until", str(first if single else stop)))
    repeat = item.get("repeat")
    weekdays = [rrule.weekday(WEEKDAYS.index(word)) for word in item.get("days", "").split()]
    nth, months, feasts = (numbers(item, name) for name in ("nth", "months", "easter"))
    options = {"dtstart": first, "until": min(last, stop), "bymonth": months or None}
    options["byweekday"] = [day(n) for day in weekdays for n in nth] or weekdays or None
    if repeat in FREQUENCIES:
        options["interval"] = int(item.get("every", 1))
    if repeat == "yearly":
        options["byeaster"] = feasts or None
        if not feasts:
            options["bymonth"] = months or first.month
    frequency = FREQUENCIES.get(repeat, rrule.MONTHLY if nth else rrule.DAILY)
    found = {moment.date() for moment in rrule.rrule(frequency, **options)}
    if feasts:
        years = range(start.year, stop.year + 1)
        found &= {easter(year) + timedelta(days=after) for year in years for after in feasts}
    if "between" in item.attrib:
        low, high = item.get("between").split()
        inside = (lambda d: low <= d <= high) if low <= high else (lambda d: d >= low or d <= high)
        found = {day for day in found if inside(f"{day:%m-%d}")}
    return {day for day in found if day >= start and str(day) not in item.get("except", "")}


def instant(day, clock, zone):
    wall = datetime.combine(day, time.fromisoformat(clock), zone)
    while not tz.datetime_exists(wall):
        wall += timedelta(minutes=1)
    return wall.astimezone(timezone.utc)


def firings(root, start, stop):
    zone = tz.gettz(root.get("zone"))
    closed = set().union(*(dates(item, start, stop) for item in root.findall("closed")))
    owners = {}
    for programme in root.findall("programme"):
        for on in programme.findall("on"):
            owners.update(dict.fromkeys(dates(on, start, stop), programme))
    parents = {child: parent for parent in root.iter() for child in parent}
    states = {}
    for index, item in enumerate(root.iter()):
        if item.tag not in ("entry", "period"):
            continue
        for day in dates(item, start, stop):
            if owners.get(day, root) is not parents[item] and not item.get("always"):
                continue
            if day in closed and not item.get("whenClosed"):
                continue
            begins, end = instant(day, item.get("time"), zone), item.get("end", item.get("time"))
            overnight = end < item.get("time") or (item.tag == "period" and end == item.get("time"))
            ends = instant(day + timedelta(days=overnight), end, zone)
            if item.tag == "period":
                states.setdefault((item.get("start"), item.get("stop")), []).append((begins, ends))
            while item.tag == "entry" and begins <= ends:
                yield begins, 2, index, item.get("sequence")
                begins += timedelta(minutes=int(item.get("every", 1)))
    for index, ((opens, closes), spans) in enumerate(states.items()):
        for begins in {a for a, _ in spans if not any(c < a <= d for c, d in spans)}:
            yield begins, 1, index, opens
        for ends in {b for _, b in spans if not any(c <= b < d for c, d in spans)}:
            yield ends, 0, index, closes


def events(path):
    from icalendar import Calendar

    with open(path, "rb") as file:
        for event in Calendar.from_ical(file.read()).walk("VEVENT"):
            yield event.decoded("DTSTART").astimezone(timezone.utc), str(event["SUMMARY"])


def main(path, *bounds):
    if bounds:
        start, stop = (datetime.fromisoformat(text.replace("Z", "+00:00")) for text in bounds)
        margin = timedelta(days=5)
        found = firings(ElementTree.parse(path).getroot(), start.date() - margin, stop.date() + margin)
        lines = [(each[0], each[3]) for each in sorted(found) if start <= each[0] < stop]
    else:
        lines = events(path)
    for moment, sequence in lines:
        print(f"{moment:%Y-%m-%dT%H:%M:%SZ}\t{sequence}")


main(*sys.argv[1:])
