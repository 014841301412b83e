"""What the library's functions give: the API's answer, with its parts as tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from flaretrace.audit.claims import ClaimCheck
from flaretrace.audit.comparison import Comparison
from flaretrace.engine.answer import Evaluation, Finding, TracedTerm, cite, printed_terms, term_figure
from flaretrace.offline.table import Cell, Table


class _Shown:
    """A headline, and tables under their titles. Warnings are always among them."""

    def _parts(self) -> tuple[str, Mapping[str, Table]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        headline, tables = self._parts()
        return "\n\n".join([headline, *(f"{title}\n{table!r}" for title, table in tables.items() if len(table))])

    def _repr_html_(self) -> str:
        headline, tables = self._parts()
        shown = (f"<h4>{escape(title)}</h4>{table._repr_html_()}" for title, table in tables.items() if len(table))
        return f"<p><b>{escape(headline)}</b></p>{''.join(shown)}"


def _findings(findings: Sequence[Finding], *severities: str) -> Table:
    rows = [(f["severity"], f["code"], f.get("tonnes"), f["message"]) for f in findings if f["severity"] in severities]
    return Table(("severity", "code", "tonnes", "message"), rows)


def _term_row(year: int, key: str, term: TracedTerm) -> tuple[Cell, ...]:
    value = term.get("value")
    number, text = (value, None) if type(value) is float else (None, term_figure(term))
    return year, key, number, term["unit"], text, term.get("role"), cite(term["source"]), term["description"]


@dataclass(frozen=True, repr=False)
class Result(_Shown):
    answer: Evaluation
    """As the API gives it."""

    @property
    def emission_reductions(self) -> float | None:
        return self.answer["emission_reductions"]

    @property
    def credits(self) -> int | None:
        return self.answer["credits"]

    @property
    def vintages(self) -> Table:
        rows = [
            (v["year"], v["start"], v["end"], v["emission_reductions"], v["credits"]) for v in self.answer["vintages"]
        ]
        return Table(("vintage", "start", "end", "emission_reductions", "credits"), rows)

    @property
    def terms(self) -> Table:
        """Those that the texts print, and the inputs. A series, a choice or a date is under `text`."""
        return self._terms(
            {v["year"]: printed_terms(v["terms"], self.answer["outputs"]) for v in self.answer["vintages"]}
        )

    @property
    def all_terms(self) -> Table:
        return self._terms({vintage["year"]: vintage["terms"] for vintage in self.answer["vintages"]})

    @property
    def findings(self) -> Table:
        return _findings(self.answer["findings"], "warning", "info")

    def _terms(self, traces: Mapping[int, Mapping[str, TracedTerm]]) -> Table:
        rows = [_term_row(year, key, term) for year, terms in traces.items() for key, term in terms.items()]
        return Table(("vintage", "term", "value", "unit", "text", "role", "source", "description"), rows)

    def _parts(self) -> tuple[str, Mapping[str, Table]]:
        answer, warnings = self.answer, _findings(self.answer["findings"], "warning")
        headline = f"{answer['methodology']['ref']}, programme {answer['programme']}"
        if verdict := answer.get("verdict"):
            asked = Table(("pointer", "question"), [(q["pointer"], q["message"]) for q in verdict["unanswered"]])
            return f"{headline}: {verdict['text']} ({verdict['step_text']})", {
                "Unanswered": asked,
                "Warnings": warnings,
            }
        if answer["credits"] is None:
            outputs = {v["year"]: {key: v["terms"][key] for key in answer["outputs"]} for v in answer["vintages"]}
            return headline, {"Results": self._terms(outputs), "Warnings": warnings}
        noun = "credits" if answer["mode"] == "ex_post" else "forecast credits"
        unit = f" ({answer['credit_unit']})" if "credit_unit" in answer else ""
        failed = "" if answer["applicable"] else ", because an applicability condition failed"
        return f"{headline}: {answer['credits']:,} {noun}{unit}{failed}", {
            "Vintages": self.vintages,
            "Warnings": warnings,
        }


@dataclass(frozen=True, repr=False)
class ComparisonResult(_Shown):
    answer: Comparison

    @property
    def results(self) -> list[Result]:
        return list(map(Result, self.answer["results"]))

    @property
    def sides(self) -> Table:
        pairs = zip(self.answer["labels"], self.answer["results"], strict=True)
        rows = [
            (label, r["programme"], r["emission_reductions"], r["credits"], r.get("credit_unit", "t"))
            for label, r in pairs
        ]
        return Table(("side", "programme", "emission_reductions", "credits", "credit_unit"), rows)

    @property
    def bridge(self) -> Table:
        """What each line of the ledger adds to the first side's tonnes."""
        pairs = zip(self.answer["labels"][1:], self.answer["bridges"], strict=True)
        rows = [(label, step["description"], step["tonnes"]) for label, bridge in pairs for step in bridge["steps"]]
        return Table(("side", "line", "tonnes"), rows)

    @property
    def findings(self) -> Table:
        """What makes the sides less than comparable, and then each side's own warnings."""
        rows: list[tuple[Cell, ...]] = [(None, f["code"], f["message"]) for f in self.answer["findings"]]
        for label, result in zip(self.answer["labels"], self.answer["results"], strict=True):
            rows += [(label, f["code"], f["message"]) for f in result["findings"] if f["severity"] == "warning"]
        return Table(("side", "code", "message"), rows)

    def _parts(self) -> tuple[str, Mapping[str, Table]]:
        return " against ".join(self.answer["labels"]), {
            "Sides": self.sides,
            "Bridge": self.bridge,
            "Findings": self.findings,
        }


@dataclass(frozen=True, repr=False)
class ClaimResult(_Shown):
    answer: ClaimCheck

    @property
    def material(self) -> bool | None:
        return self.answer["material"]

    @property
    def overstatement(self) -> float:
        return self.answer["overstatement"]

    @property
    def claims(self) -> Table:
        rows = [
            (c["year"], c["term"], c["claimed"], c["ours"], c["unit"], c["status"], c["tonnes"])
            for c in self.answer["claims"]
        ]
        return Table(("vintage", "term", "claimed", "ours", "unit", "status", "tonnes"), rows)

    @property
    def findings(self) -> Table:
        return _findings(self.answer["findings"], "warning", "info")

    def _parts(self) -> tuple[str, Mapping[str, Table]]:
        return self.answer["summary"], {
            "Claims": self.claims,
            "Warnings": _findings(self.answer["findings"], "warning"),
        }
