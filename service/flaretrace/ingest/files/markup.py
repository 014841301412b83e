"""The rows of tables in HTML, or in the XML that older spreadsheets write. Programs save both as .xls."""

from html.parser import HTMLParser

from flaretrace.ingest import limits


def markup_rows(text: str) -> list[list[str]]:
    parser = _Tables()
    parser.feed(text)
    parser.close()
    parser.end_row()
    return parser.rows


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._row: list[str] | None = None
        self._cell: list[str] | None = None
        self._spans, self._hidden = (1, 1), False
        self._from_above: dict[int, tuple[int, str]] = {}
        """By column: for how many more rows a cell spans it, and its text."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        numbers = {k.rpartition(":")[2]: int(v) for k, v in attrs if v and v.isascii() and v.isdigit() and len(v) < 6}
        tag = tag.rpartition(":")[2]
        self._hidden = tag in ("script", "style", "comment")
        if tag in ("tr", "row"):
            self.end_row()
            self._row = []
        elif tag in ("td", "th", "cell") and self._row is not None:
            self._end_cell()
            self._take_from_above()
            self._row += [""] * (min(numbers.get("index", 0), limits.MAX_COLUMNS) - 1 - len(self._row))
            across, down = (numbers.get(html, numbers.get(xml, 0) + 1) for html, xml in _SPANS)
            self._cell, self._spans = [], (min(across, limits.MAX_COLUMNS), down)
        elif tag in ("br", "p", "div") and self._cell is not None:
            self._cell.append(" ")

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if tag.rpartition(":")[2] in ("tr", "row", "table"):
            self.end_row()

    def handle_data(self, data: str) -> None:
        if self._cell is not None and not self._hidden:
            self._cell.append(data)
        elif self._row is None and data.strip() and not self._hidden:
            self.rows.append([data])  # a title

    def _take_from_above(self) -> None:
        while self._row is not None and len(self._row) in self._from_above:
            left, text = self._from_above.pop(len(self._row))
            if left > 1:
                self._from_above[len(self._row)] = left - 1, text
            self._row.append(text)

    def _end_cell(self) -> None:
        if self._cell is None or self._row is None:
            return
        text, (across, down) = "".join(self._cell).strip(), self._spans
        is_number = not text.strip("0123456789.,-+ ") and text.count(".") < 2 and "-" not in text[1:]
        for cell in [text, *[""] * (across - 1)]:
            if down > 1:
                self._from_above[len(self._row)] = down - 1, "" if is_number else cell
            self._row.append(cell)
        self._cell = None

    def end_row(self) -> None:
        self._end_cell()
        self._take_from_above()
        if self._row is not None:
            self.rows.append(self._row)
        self._row = None


_SPANS = (("colspan", "mergeacross"), ("rowspan", "mergedown"))
