"""Cut a period into years: the calendar's, or a project's own."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from functools import lru_cache

_EPOCH = date(1970, 1, 1).toordinal()


def day_number(day: date) -> float:
    return float(day.toordinal() - _EPOCH)


def day_text(number: float) -> str:
    return date.fromordinal(int(number) + _EPOCH).isoformat()


class Month(int):
    """Counts months, so that two can be subtracted, and reads as 2020-03."""

    @classmethod
    def of(cls, year: int, month: int) -> "Month":
        return cls(year * 12 + month - 1)

    def __str__(self) -> str:
        return f"{self // 12}-{self % 12 + 1:02}"

    @property
    def days(self) -> int:
        return monthrange(self // 12, self % 12 + 1)[1]

    def days_within(self, start: date, end: date) -> int:
        first = date(self // 12, self % 12 + 1, 1)
        return max(0, (min(end, first.replace(day=self.days)) - max(start, first)).days + 1)


@dataclass(frozen=True, slots=True)
class Vintage:
    year: int
    """The calendar year in which its year starts."""
    start: date
    end: date
    year_start: date
    year_end: date
    first_day: date
    """Of the whole period."""
    last_day: date

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def days_in_year(self) -> int:
        return (self.year_end - self.year_start).days + 1

    @property
    def share(self) -> Fraction:
        """Of the whole period's days."""
        return Fraction(self.days, (self.last_day - self.first_day).days + 1)

    def months(self) -> list[Month]:
        first, last = (Month.of(day.year, day.month) for day in (self.start, self.end))
        return list(map(Month, range(first, last + 1)))

    def days_of(self, month: Month) -> int:
        return month.days_within(self.start, self.end)

    def ends_of(self, step: int) -> tuple[date, date]:
        """The first and the last day of any month, or of any year that runs as this vintage's does."""
        if isinstance(step, Month):
            return date(step // 12, step % 12 + 1, 1), date(step // 12, step % 12 + 1, step.days)
        return self.year_start.replace(year=step), self.year_start.replace(year=step + 1) - timedelta(days=1)

    def share_of(self, month: Month) -> float:
        return self.days_of(month) / month.days

    def length(self, step: str, month: Month | None = None) -> Fraction:
        """In days, months or years: the vintage's, or that of its part of one month."""
        if step == "month":
            return sum((Fraction(self.days_of(m), m.days) for m in ([month] if month else self.months())), Fraction())
        return Fraction(self.days_of(month) if month else self.days, self.days_in_year if step == "year" else 1)


@lru_cache(maxsize=256)
def cut(start: date, end: date, year_starts: str | None = None) -> tuple[Vintage, ...]:
    """`year_starts` is MM-DD."""
    month, day = map(int, (year_starts or "01-01").split("-"))
    vintages = []
    for year in range(start.year - 1, end.year + 1):
        opens, closes = date(year, month, day), date(year + 1, month, day) - timedelta(days=1)
        if opens <= end and closes >= start:
            vintages.append(Vintage(year, max(start, opens), min(end, closes), opens, closes, start, end))
    return tuple(vintages)
