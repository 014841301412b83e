"""The ways in which times are written, brought to one pattern. Python and polars read the same expressions."""

import re
from functools import lru_cache

import polars as pl

from flaretrace.ingest.lexicon import words

_MONTH_NAMES = (
    "january enero janeiro janvier januar janner gennaio ocak",
    "february febrero fevereiro fevrier februar febbraio subat",
    "march marzo marco mars marz mrz maerz mart",
    "april abril avril aprile nisan",
    "may mayo maio mai maggio mayis",
    "june junio junho juin juni giugno haziran",
    "july julio julho juillet juli luglio temmuz",
    "august agosto aout agustos",
    "september septiembre setiembre setembro septembre settembre eylul",
    "october octubre outubro octobre oktober ottobre ekim",
    "november noviembre novembro novembre kasim",
    "december diciembre dezembro decembre dezember dicembre aralik",
)
_WEEKDAY = (
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo"
    r"|(?:segunda|ter[cç]a|quarta|quinta|sexta)(?:-feira)?|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche"
    r"|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lune|marte|mercole|giove|vener)d[iì]|sabato|domenica"
    r"|pazartesi|sal\u0131|çarşamba|perşembe|cumartesi|cuma|pazar|lun|mi[eé]|jue|vie|s[aá]b|dom|seg|ter|qua|qui|sex|mer|jeu|ven"
    r"|sam|dim|gio|mo|di|mi|do|fr|sa|so"
)
_NAME = r"[^\W\d_]{3,10}"
ZONE_ABBREVIATION = "(?:[ECMP][SD]T|[CEW]ES?T|MES?Z|[BIJK]ST|BRT|A[ECW][SD]T|MSK|TRT|SAST|WIB)"
_ZONE = ZONE_ABBREVIATION.lower()
_DATE = rf"(?P<a>[0-9]{{1,4}}|{_NAME})[-/. ]+(?P<b>[0-9]{{1,2}}|{_NAME})[-/., ]+(?P<c>[0-9]{{1,4}})"
_TIME = (
    r"(?P<h>[0-9]{1,2})[:.h](?P<m>[0-9]{2})(?:[:.](?P<s>[0-9]{2}(?:[.,][0-9]+)?)(?::[0-9]{3})?)? ?(?P<half>[ap])?(?:\.?m\.?)?"
    r" ?(?P<utc>z|utc|gmt)?(?:(?P<sign>[-+])(?P<oh>[0-9]{1,2}):?(?P<om>[0-9]{2})?(?: utc)?)?"
    rf"(?: (?P<zone>{_ZONE}))?"
)
STAMP = rf"^{_DATE}\.?(?:[t ,_:-]+{_TIME})?$"
SERIAL = (
    r"[3-7][0-9]{4}(?:[.,][0-9]+)?|[12][0-9]{9}(?:[0-9]{3}){0,3}(?:[.,][0-9]+)?|[12][.,][0-9]{6,}e\+?(?:0?9|12|15|18)"
)
"""A spreadsheet's count of days, or Unix's of seconds or their parts."""
_CLOCK = r"[0-9]{1,2}[:h][0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
BLOCK = (
    rf"^(?P<start>(?:.*?[ t])?{_CLOCK}(?: ?[ap]m)?(?:z|\+[0-9:]{{2,5}})?) ?(?:-|\u2013|\u2014|~|/|to|a|à|até|bis|至) ?"
    rf"(?P<day>.*?[ t])?(?P<end>{_CLOCK}(?: ?[ap]m)?)(?:z|\+[0-9:]{{2,5}})?(?P<zone> (?:utc|{_ZONE}))?$"
)
"""A start and an end. `10:00-05:00` also fits, and only the whole column shows that it is an offset."""

_REWRITES = (
    (r"^(?:dt#|/date\()|\)/$|^#|#$| ?\[[a-z_/]+\]$| \([a-z ]+time\)$", ""),
    (r" \(([a-z]{3,4})\)$", r" \1"),
    (r"\(?(?:星期|周|週)[一二三四五六日天]\)?|\([月火水木金土日월화수목금토일]\)", " "),
    (r"([0-9]) ?[年년] ?([0-9]{1,2}) ?[月월] ?([0-9]{1,2}) ?[日일号]? ?", r"\1-\2-\3 "),
    (r"([0-9]) ?[时時点시] ?([0-9]{1,2}) ?[分분] ?([0-9]{1,2}) ?[秒초]", r"\1:\2:\3"),
    (r"([0-9]) ?[时時点시] ?([0-9]{1,2}) ?[分분]", r"\1:\2"),
    (r"([0-9]) ?[时時点시]$", r"\1:00"),
    ("\uff1a", ":"),
    (r"(^| )([0-2][0-9])([0-5][05]) ?- ?([0-2][0-9])([0-5][05])$", r"\1\2:\3-\4:\5"),
    (r" ?(?:上午|午前|오전|凌晨|öö|sáng) ?([0-9][0-9:.]+)", r" \1 am"),
    (r" ?(?:下午|午後|오후|晚上|中午|ös) ?([0-9][0-9:.]+)", r" \1 pm"),
    (r"([0-9]) ?(?:a\.? ?m\.?|öö|vorm\.?|上午|ص)($|[ -])", r"\1 am\2"),
    (r"([0-9]) ?(?:p\.? ?m\.?|ös|nachm\.?|下午|م)($|[ -])", r"\1 pm\2"),
    (rf"(^|[ ,])(?:{_WEEKDAY})\.?,?( |$)", r"\1"),
    (r"^mar\.?,? ([0-9]{1,2}[-/. ]+[^ :]+[-/. ]+[0-9]{4})", r"\1"),
    (r" (?:de|del|of|at|um|à|às|a las|alle|ore|saat)( |$)| (?:uhr|hrs?|hs|h)\.?$", " "),
    (r"([0-9])(?:st|nd|rd|th|er|º)([ ,-])", r"\1\2"),
    (r"([0-9]) h ([0-9]{2})", r"\1:\2"),
    (r"( [0-9]{1,2})h$", r"\1:00"),
    (r"([0-9]{2}[ ,]+[0-9]{1,2}) ([ap]m)$", r"\1:00 \2"),
    (r"^([0-9]{1,2})([a-z]{3})([0-9]{2,4})", r"\1-\2-\3"),
    (
        r"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])[t _-]?([0-2][0-9]):?([0-5][0-9]):?([0-5][0-9])",
        r"\1-\2-\3 \4:\5:\6",
    ),
    (r"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])[t _-]?([0-2][0-9]):?([0-5][0-9])($|[-+z ])", r"\1-\2-\3 \4:\5\6"),
    (r"^(20[0-9]{2})([01][0-9])([0-3][0-9])($| )", r"\1-\2-\3\4"),
    (r"^([0-9]{4}-[0-9]{2}-[0-9]{2})[ _t]([0-9]{2})-([0-9]{2})-([0-9]{2})$", r"\1 \2:\3:\4"),
    (r"^([0-9]{4}-[0-9]{2}-[0-9]{2})[ t]([0-9]{2})(z?)$", r"\1 \2:00\3"),
    (r" +", " "),
    (r"^ | $", ""),
    (
        rf"^([a-z]{{3}} [0-9]{{1,2}} |)({_CLOCK}(?: [ap]m)?(?: (?:utc|gmt|{_ZONE}|[-+][0-9]{{4}}))?),? "
        r"([0-9]{4}|[0-9]+[-/.][0-9a-z]+[-/.][0-9]+)$",
        r"\1\3 \2",
    ),
    (r"(:[0-9]{2}) ([-+][0-9]{2}:?[0-9]{2})$", r"\1\2"),
)
_COMPILED = [(re.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def lowered(cells: pl.Series) -> pl.Series:
    return cells.str.strip_chars("=\"' \t\u00a0").str.to_lowercase().str.replace_all(r"\s+", " ")


def rewritten(cells: pl.Series) -> pl.Series:
    for pattern, replacement in _REWRITES:
        cells = cells.str.replace_all(pattern, re.sub(r"\\(\d)", r"${\1}", replacement))
    return cells


@lru_cache(maxsize=1000)
def month_number(name: str) -> int | None:
    word = "".join(words(name))
    found = [n for n, names in enumerate(_MONTH_NAMES, 1) if any(known.startswith(word) for known in names.split())]
    return found[0] if len(found) == 1 and len(word) >= 3 else None


@lru_cache(maxsize=20_000)
def cell_kind(cell: str) -> str | None:
    """`datetime`, `date`, `time`, or `serial` for digits alone, which may as well be a reading."""
    text = " ".join(cell[:90].lower().strip("=\"'").split())
    if re.fullmatch(rf"{SERIAL}|20\d\d[01]\d[0-3]\d", text):
        return "serial"
    if not re.search(r"\d\D+\d|\d{12}", text) or re.fullmatch(r"[-+]?\d{0,11}[.,]\d*", text):
        return None
    for pattern, replacement in _COMPILED:
        text = pattern.sub(replacement, text)
    if block := re.match(BLOCK, text):
        text = block["start"]
    if re.fullmatch(SERIAL, text):
        return "serial"
    if (match := re.match(STAMP, text)) and all(match[key].isdigit() or month_number(match[key]) for key in "ab"):
        return "datetime" if match["h"] else "date"
    return "time" if re.search("[:h]", text) and re.fullmatch(_TIME, text) else None


def seconds_of_day(text: str) -> int | None:
    """Of a time of day, or of the start of a block of time."""
    text = " ".join(text.lower().split())
    if not (match := re.fullmatch(_TIME, block["start"] if (block := re.match(BLOCK, text)) else text)):
        return None
    hour = int(match["h"]) % 12 + (12 if match["half"] == "p" else 0) if match["half"] else int(match["h"])
    return hour * 3600 + int(match["m"]) * 60
