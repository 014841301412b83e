"""Bytes of text as UTF-8, with one line for each row."""

import codecs
import re

import numpy as np

from flaretrace.ingest import limits
from flaretrace.ingest.lexicon import Lexicon, words
from flaretrace.readings.arrays import Ints

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("cp1252", "cp850", "mac_roman", "cp1254")
_EAST_ASIAN = ("gb18030", "cp950", "cp932", "cp949")
OTHER_PAGES = (
    "gb18030 or big5 (Chinese), cp932 (Japanese), cp949 (Korean), cp874 (Thai), cp1251 (Cyrillic), cp1256 (Arabic)"
)
_BLOCK = 1 << 20


def as_utf8(data: bytes, stated: str | None, lexicon: Lexicon) -> tuple[bytes, str]:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = stated or marked or _detect(data, lexicon)
    if encoding.startswith("utf-8") and (data := data.removeprefix(codecs.BOM_UTF8)).isascii():
        return data, encoding
    # A bad byte spoils one cell, which is then reported as unreadable.
    try:
        text = data.decode(encoding, errors="replace")
    except UnicodeError:  # UTF-16 that lacks its mark
        text = data.decode("utf-16-le", errors="replace")
    return text.replace("\ufeff", "").encode(errors="replace"), encoding


def _detect(data: bytes, lexicon: Lexicon) -> str:
    head = data[:16384].strip(b"\x00")
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if abs(even - odd) > min(len(head), 4096) / 4:  # padding fills both
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.isascii() or data.decode()
    except UnicodeDecodeError as error:
        if error.start < 4096 or head.isascii():
            return max((*_WESTERN, "utf-8", *_EAST_ASIAN), key=lambda page: _sense(head, page, lexicon))
    return "utf-8"


def _sense(head: bytes, page: str, lexicon: Lexicon) -> int:
    """Code pages agree on digits, so only words are at stake. The page that shows most known ones is the file's."""
    text = head[:4096].decode(page, errors="replace")
    foreign = {run for run in re.findall(r"[^\W\d_]+", text) if not run.isascii()}
    known = sum(len(w.text) for run in foreign for w in lexicon.read(words(run)) if w.meanings and len(w.text) > 1)
    cells = sum(bool(lexicon.cell(run)) for run in foreign)
    return known + 2 * cells + 2 * len(set(re.findall(r"°[CF]|℃|m³|[OH][²₂]|\d[年月日년월일]|[上下]午", text)))


def is_garbled(text: str) -> bool:
    """Whether text looks like another script that was read as a Western code page."""
    return bool(re.search("[\u0080-\u024f\u02c0-\u02ff\u2010-\u25ff\ufffd]{4}", text))


def tidy_lines(data: bytes) -> bytes:
    if b"\x00" in data:
        # A logger that loses power leaves a block of NULs, which may part a cut row from the next.
        data = re.sub(rb"(?<=[^\n\x00])\x00{8,}+(?=[^\r\n])", b"\n", data).replace(b"\x00", b"")
    if b"\r" in data[:65536] and b"\n" not in data[:65536]:
        data = data.replace(b"\r", b"\n")
    if line_count(data) > limits.MAX_ROWS:
        raise limits.too_large("rows", limits.MAX_ROWS)
    data = data.removesuffix(b"\x1a")
    return _close_quotes(data) if b'"' in data else data


def line_count(data: bytes) -> int:
    """Several times quicker than `bytes.count`."""
    values = np.frombuffer(data, np.uint8)
    return sum(int(np.count_nonzero(values[at : at + _BLOCK] == 10)) for at in range(0, len(values), _BLOCK))


def places(data: bytes | memoryview, mark: str) -> Ints:
    values = np.frombuffer(data, np.uint8)
    blocks = [np.flatnonzero(values[at : at + _BLOCK] == ord(mark)) + at for at in range(0, len(values) + 1, _BLOCK)]
    return np.concatenate(blocks)


def _close_quotes(data: bytes) -> bytes:
    """Put a quoted field that spans lines on its first, and drop a stray quote, which would swallow the rows after it."""
    ends, values = np.append(places(data, "\n"), len(data)), np.frombuffer(data, np.uint8)
    starts, quotes = np.insert(ends[:-1] + 1, 0, 0), np.zeros(len(ends), np.int64)
    for at in range(0, len(data), _BLOCK):
        lines = np.searchsorted(ends, np.flatnonzero(values[at : at + _BLOCK] == ord('"')) + at)
        if len(lines):
            quotes[lines[0] : lines[-1] + 1] += np.bincount(lines - lines[0])
    odd, pieces, done = np.flatnonzero(quotes % 2).tolist(), [], 0
    for line, following in zip(odd, [*odd[1:], len(ends) + 100], strict=False):
        if (start := int(starts[line])) < done:
            continue
        last = following if following - line <= 20 else line
        text = data[start : ends[last]]
        if last > line and not re.search(rb"\n.{0,40}\d[-/.:]\d\d.*[,;\t|]", text):
            mended = text.replace(b"\r\n", b" ").replace(b"\n", b" ") + b"\n" * (last - line)
        else:
            last = line
            mended = b"".join(data[start : ends[line]].rsplit(b'"', 1))
        pieces += [data[done:start], mended]
        done = int(ends[last])
    return b"".join([*pieces, data[done:]]) if pieces else data
