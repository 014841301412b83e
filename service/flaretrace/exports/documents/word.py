"""A document for Word, with its own headings, tables, fields and equations, so that any part can be pasted on."""

import io
from datetime import UTC, datetime
from typing import Any
from xml.etree.ElementTree import Element, tostring

import docx
import mathml2omml
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from flaretrace import work
from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.model import (
    Block,
    Document,
    Equation,
    Facts,
    Heading,
    Math,
    Paragraph,
    Styled,
    Table,
    Text,
    printable,
    spans_of,
)
from flaretrace.exports.documents.pdf import png_of
from flaretrace.exports.documents.typeset import mathml

_WIDTH = 170
_ACCENT, _GREY, _RED, _INK = (RGBColor.from_string(colour) for colour in ("14577E", "55626F", "B02A22", "17212B"))
_STYLES = {
    "Normal": (10, _INK, 0, 5),
    "Title": (21, _INK, 0, 6),
    "Subtitle": (11, _GREY, 0, 6),
    "Heading 1": (13, _ACCENT, 14, 5),
    "Heading 2": (11, _ACCENT, 11, 4),
    "Caption": (10, _INK, 9, 3),
    "Footer": (8, _GREY, 0, 0),
    "Kind": (12, _ACCENT, 0, 3),
    "Note": (9, _GREY, 2, 5),
    "Warning": (10, _RED, 4, 6),
    "Equation": (10, _INK, 2, 4),
    "Cell": (9, _INK, 1, 1),
    "Gap": (3, _INK, 0, 3),
    "toc 1": (10, _INK, 0, 1),
}
"""Each paragraph style's size, colour, and space before and after."""


def _xml(tag: str, inner: str = "", **attributes: Any) -> Any:
    """All that goes into it is ours."""
    written = "".join(f' w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<{tag} {nsdecls('w', 'm')}{written}>{inner}</{tag}>")


def docx_of(document: Document) -> bytes:
    writer, output = _Writer(document), io.BytesIO()
    for block in document.blocks:
        work.check()
        writer.add(block)
    writer.file.save(output)
    return output.getvalue()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.file: Any = docx.Document()
        self._marks = {heading: f"_Toc{n + 1000}" for n, heading in enumerate(document.headings)}
        self._turns_page, title = False, printable(f"{document.kind}: {document.title}")
        self._ids = {name: self._style(name, *look) for name, look in _STYLES.items()}
        about, page = self.file.core_properties, self.file.sections[0]
        about.title, about.author, about.comments, about.last_modified_by = title[:250], "", "", ""
        about.created = about.modified = datetime.now(UTC)
        self._as_of_today()
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
        footer = page.footer.paragraphs[0]
        self.file.styles["Footer"].paragraph_format.tab_stops.clear_all()
        footer.paragraph_format.tab_stops.add_tab_stop(Mm(_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
        for text, field in ((f"{title}\tPage ", "PAGE"), (" of ", "NUMPAGES")):
            footer.add_run(text)
            _field(footer, field)
        for style, text in (("Kind", document.kind), ("Title", document.title), ("Subtitle", document.subtitle)):
            self._paragraph(text, style)

    def _as_of_today(self) -> None:
        """The library's template is one of Word 2010, which opens in compatibility mode."""
        compat = self.file.settings.element.xpath("w:compat")[0]
        for old in [one for one in compat if one.get(qn("w:name")) == "compatibilityMode"]:
            compat.remove(old)
        uri = "http://schemas.microsoft.com/office/word"
        compat.append(_xml("w:compatSetting", name="compatibilityMode", uri=uri, val=15))

    def _style(self, name: str, size: int, colour: RGBColor, before: int, after: int) -> str:
        styles = self.file.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = None if name == "Normal" else styles["Normal"]
        for theme_font in style.element.xpath("w:rPr/w:rFonts | w:rPr/w:spacing"):
            theme_font.getparent().remove(theme_font)
        font, layout = style.font, style.paragraph_format
        font.name, font.size, font.color.rgb, font.italic = "Times New Roman", Pt(size), colour, False
        font.bold = name in ("Title", "Heading 1", "Heading 2", "Kind", "Warning")
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1
        layout.keep_with_next = name in ("Heading 1", "Heading 2", "Caption")
        return str(style.style_id)

    def _paragraph(self, text: Text, style: str, within: Any = None, bold: bool = False) -> Any:
        paragraph = within.paragraphs[0] if within else self.file.add_paragraph()
        paragraph._p.style = self._ids[style]  # by name, the library searches all styles for each paragraph
        for span in (span for span in spans_of(text) if span):
            if isinstance(span, Math):
                paragraph._p.append(_equation(span.latex))
                continue
            run, look = (
                paragraph.add_run(printable(span.text if isinstance(span, Styled) else span)),
                getattr(span, "style", ""),
            )
            if bold or look == "strong":
                run.bold = True
            if look == "quiet":
                run.font.color.rgb = _GREY
            if look == "code":
                run.font.name, run.font.size = "Consolas", Pt(7)
        return paragraph

    def add(self, block: Block) -> None:
        match block:
            case Heading():
                heading = self._paragraph(f"{block.label}\u2002{block.text}", f"Heading {block.level}")
                heading.paragraph_format.page_break_before, self._turns_page = self._turns_page or None, False
                heading._p.insert(1, _xml("w:bookmarkStart", id=self._marks[block][4:], name=self._marks[block]))
                heading._p.append(_xml("w:bookmarkEnd", id=self._marks[block][4:]))
            case Paragraph():
                self._paragraph(block.text, "Normal" if block.style == "plain" else block.style.capitalize())
            case Facts():
                rows: list[list[Text]] = [[Styled(label, "quiet"), value] for label, value in block.rows]
                head = self._table([[block.title, ""], *rows] if block.title else rows, [0.22, 0.78], bool(block.title))
                if block.title:
                    head[0].merge(head[1])
            case Table():
                self._table([list(block.headers), *map(list, block.rows)], block.widths, True, block)
            case Equation():
                paragraph = self._paragraph((Math(block.latex), f"\t{block.label}" if block.label else " "), "Equation")
                layout = paragraph.paragraph_format
                layout.left_indent, layout.keep_with_next = Mm(5), bool(block.label)
                layout.tab_stops.add_tab_stop(Mm(_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
            case Chart():
                self._paragraph(Styled(block.description, "strong"), "Caption")
                picture = self.file.add_picture(io.BytesIO(png_of(block)), width=Mm(_WIDTH))
                picture._inline.docPr.set("descr", printable(block.description))
            case _:
                self._contents()

    def _table(self, rows: list[list[Text]], widths: list[float], is_ruled: bool, of: Table | None = None) -> Any:
        """Returns the cells of its first row."""
        table = self.file.add_table(len(rows), len(widths))
        table.autofit = False
        if is_ruled:
            lines = "".join(
                f'<w:{edge} w:val="single" w:sz="4" w:color="C9D0D7"/>' for edge in ("top", "bottom", "insideH")
            )
            table._tbl.tblPr.xpath("w:tblLayout")[0].addprevious(_xml("w:tblBorders", lines))
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(_WIDTH * width)
        for number, (row, texts) in enumerate(zip(table.rows, rows, strict=True)):
            is_head = is_ruled and not number
            row._tr.get_or_add_trPr().append(_xml("w:cantSplit"))
            if is_head:
                row._tr.get_or_add_trPr().append(_xml("w:tblHeader"))
            for column, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
                cell.width = Mm(_WIDTH * widths[column])
                if is_head:
                    cell._tc.tcPr.append(_xml("w:shd", val="clear", fill="E8EDF2"))
                paragraph = self._paragraph(
                    text, "Cell", cell, bool(of and (is_head or number >= len(rows) - of.totals))
                )
                if number < (len(rows) - 1 if len(rows) < 9 else 2):
                    paragraph.paragraph_format.keep_with_next = True
                if of and of.is_numeric(column):
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        self._paragraph("", "Gap")
        return table.rows[0].cells

    def _contents(self) -> None:
        """Word fills in the pages when it opens the file."""
        self._paragraph(Styled("Contents", "strong"), "Caption")
        self.file.styles["toc 1"].paragraph_format.tab_stops.add_tab_stop(
            Mm(_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
        )
        for heading in (heading for heading in self._marks if heading.level == 1):
            _field(
                self._paragraph(f"{heading.label}\u2002{heading.text}\t", "toc 1"),
                rf"PAGEREF {self._marks[heading]} \h",
            )
        self.file.settings.element.xpath("w:compat")[0].addprevious(_xml("w:updateFields", val="true"))
        self._turns_page = True


def _field(paragraph: Any, code: str) -> None:
    marks = [_xml("w:fldChar", fldCharType=kind) for kind in ("begin", "separate", "end")]
    for part in (marks[0], _xml("w:instrText", code), *marks[1:]):
        paragraph.add_run()._r.append(part)


def _equation(latex: str) -> Any:
    """The library lets a sum take all that follows it, and puts each row in a box, in which Word breaks no line."""
    root = mathml(latex)
    for row in list(root.iter("mrow")):
        for index in range(len(row) - 2, -1, -1):
            if row[index].tag == "msub" and row[index][0].text == "\N{N-ARY SUMMATION}":
                (group := Element("mrow")).extend(row[index : index + 2])
                row[index : index + 2] = [group]
    for space in root.iter("mspace"):
        space.tag, space.text, space.attrib = "mtext", "\N{NO-BREAK SPACE}", {}
    converted = mathml2omml.convert(f"<math>{tostring(root, encoding='unicode')}</math>")
    converted = converted.replace("<m:box><m:e>", "").replace("</m:e></m:box>", "")
    converted = converted.replace('"undOvr"/>', '"subSup"/><m:supHide m:val="1"/>')
    converted = converted.replace("<m:rad>", '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>')
    return _xml("w:p", converted)[0]
