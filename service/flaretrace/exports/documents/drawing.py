"""A chart as SVG that needs no style sheet, for a document and for a page alike.

Places across it are shares of its width, so that on a page it fits any screen while its text keeps its size.
"""

from xml.etree.ElementTree import Element, SubElement, tostring

from flaretrace.exports.documents.charts import LEFT, WIDTH, Box, Chart, Label
from flaretrace.exports.documents.model import printable

_COLOURS = {
    "series0": "#14577e",
    "series1": "#6fb3a0",
    "series2": "#d9a441",
    "gain": "#1d7a4f",
    "loss": "#b02a22",
    "lost": "#f3b3ac",
    "gap": "#c9cfd6",
    "track": "#e9edf1",
}
_STROKES = {
    "grid": {"stroke": "#cfd6dd", "stroke-width": "0.7"},
    "limit": {"stroke": "#b02a22", "stroke-dasharray": "5 4"},
    "line": {"stroke": "#14577e", "stroke-width": "1.3", "stroke-linejoin": "round"},
}
_LEGEND = 24
_IN_PRINT = {"font-family": "Libertinus Serif, serif", "font-size": "15"}


def svg_of(chart: Chart) -> str:
    """Of one size, with its legend."""
    height = chart.height + (_LEGEND if chart.legend else 0)
    root = _drawn(chart, {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {WIDTH} {height}"} | _IN_PRINT)
    left = float(LEFT)
    for kind, meaning in chart.legend.items():
        _box(root, Box(left, height - 16, 11, 11, kind))
        _label(root, Label(left + 17, height - 6, meaning, "start"))
        left += 45 + 7 * len(meaning)
    return tostring(root, encoding="unicode")


def fluid_svg_of(chart: Chart) -> str:
    """As wide as its place on a page. The page sets its legend, which must be able to wrap."""
    return tostring(_drawn(chart, {"class": "chart", "width": "100%", "height": str(chart.height)}), encoding="unicode")


def colour_of(kind: str) -> str:
    return _COLOURS.get(kind, "#8a96a3")


def _drawn(chart: Chart, attributes: dict[str, str]) -> Element:
    root = Element("svg", attributes | {"role": "img", "aria-label": printable(chart.description)})
    _path(root, chart, "grid", chart.grid)
    for box in chart.boxes:
        _box(root, box)
    _path(root, chart, "limit", chart.limits)
    _path(root, chart, "line", chart.line)
    for label in chart.labels:
        _label(root, label)
    return root


def _across(length: float) -> str:
    return f"{100 * length / WIDTH:.3f}%"


def _path(root: Element, chart: Chart, kind: str, path: str) -> None:
    """A path cannot hold shares, so it is stretched in a picture of its own."""
    if path:
        frame = {"viewBox": f"0 0 {WIDTH} {chart.height}", "preserveAspectRatio": "none", "height": str(chart.height)}
        stroke = _STROKES[kind] | {"class": kind, "vector-effect": "non-scaling-stroke"}
        SubElement(SubElement(root, "svg", frame, width="100%"), "path", stroke, d=path, fill="none")


def _box(root: Element, box: Box) -> None:
    place = {"x": _across(box.x), "y": f"{box.y:.1f}", "width": _across(box.width), "height": f"{box.height:.1f}"}
    drawn = SubElement(root, "rect", place | {"class": box.kind}, fill=colour_of(box.kind))
    if box.title:
        SubElement(drawn, "title").text = printable(box.title)


def _label(root: Element, label: Label) -> None:
    place = {"x": _across(label.x), "y": f"{label.y:.1f}", "text-anchor": label.anchor}
    minor = {"class": "minor"} if label.is_minor else {}
    SubElement(root, "text", place | minor, fill="#3c4854").text = printable(label.text)
