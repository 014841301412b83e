"""A chart as an SVG file that needs no style sheet."""

from xml.etree.ElementTree import Element, SubElement, tostring

from flaretrace.exports.documents.charts import Chart
from flaretrace.exports.documents.model import printable

_COLOURS = {
    "series0": "#14577e",
    "series1": "#6fb3a0",
    "series2": "#d9a441",
    "gain": "#1d7a4f",
    "loss": "#b02a22",
    "lost": "#f3b3ac",
    "gap": "#c9cfd6",
}
_LINES = {
    "grid": {"stroke": "#cfd6dd", "stroke-width": "0.7"},
    "limits": {"stroke": "#b02a22", "stroke-dasharray": "5 4"},
    "line": {"stroke": "#14577e", "stroke-width": "1.3", "stroke-linejoin": "round"},
}
_LEGEND = 24


def svg_of(chart: Chart) -> str:
    height = chart.height + _LEGEND * bool(chart.legend)
    root = Element(
        "svg", {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {chart.width} {height}", "role": "img"}
    )
    root.attrib |= {
        "font-family": "Libertinus Serif, serif",
        "font-size": "15",
        "aria-label": printable(chart.description),
    }

    def box(kind: str, **place: float) -> None:
        SubElement(root, "rect", {name: f"{at:.1f}" for name, at in place.items()}, fill=_COLOURS.get(kind, "#8a96a3"))

    def label(text: str, x: float, y: float, anchor: str) -> None:
        place = {"x": f"{x:.1f}", "y": f"{y:.1f}", "text-anchor": anchor}
        SubElement(root, "text", place, fill="#3c4854").text = printable(text)

    SubElement(root, "path", _LINES["grid"], d=chart.grid, fill="none")
    for one in chart.boxes:
        box(one.kind, x=one.x, y=one.y, width=one.width, height=one.height)
    for name, path in (("limits", chart.limits), ("line", chart.line)):
        if path:
            SubElement(root, "path", _LINES[name], d=path, fill="none")
    for text in chart.labels:
        label(text.text, text.x, text.y, text.anchor)
    left = 76.0
    for kind, meaning in chart.legend.items():
        box(kind, x=left, y=height - 16, width=11, height=11)
        label(meaning, left + 17, height - 6, "start")
        left += 45 + 7 * len(meaning)
    return tostring(root, encoding="unicode")
