"""Hold what a file says beside its readings against its plan. Any difference reopens that point."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from flaretrace.errors import question, quote
from flaretrace.ingest.beside.aside import Aside, Pinned, Setting
from flaretrace.ingest.beside.owners import names_an_owner
from flaretrace.ingest.options import Plan, PlannedAside, Verdict
from flaretrace.text import upper_first


def as_planned(found: Sequence[Aside], plan: Plan) -> list[Aside]:
    """For the table that the plan was made for. Nothing is asked, and only what was acted on then is acted on now."""
    verdicts: dict[tuple[str, str], Verdict] = {(one.kind, one.text): one.verdict for one in plan.beside}
    return [
        replace(
            aside,
            verdict=verdicts.get(aside.key, "harmless"),
            questions={},
            bad=aside.bad if aside.key in verdicts else (),
        )
        for aside in found
    ]


def reopened(found: Sequence[Aside], earlier: Sequence[Pinned], setting: Setting) -> list[Aside]:
    alike = [pinned for pinned in earlier if pinned.titles == setting.titles and pinned.headers]
    if not alike:
        return list(found)
    return [*(_against(aside, alike, setting) for aside in found), *_lost_factors(found, alike, setting)]


def _settled(alike: Sequence[Pinned], aside: Aside) -> list[tuple[Pinned, PlannedAside]]:
    same = ((pinned, one) for pinned in alike for one in pinned.beside if (one.kind, one.text) == aside.key)
    return [(pinned, one) for pinned, one in same if one.verdict not in ("asked", "not_understood")]


def _against(aside: Aside, alike: Sequence[Pinned], setting: Setting) -> Aside:
    if not aside.is_pinned or aside.questions or aside.name in setting.answered:
        return aside
    if aside.factors:
        return _factor_against(aside, alike, setting)
    settled = _settled(alike, aside)
    if aside.kind == "line":
        is_known = settled or aside.verdict == "ignored"
        return aside if is_known else replace(aside, verdict="not_understood", reason="is not in the earlier files")
    seen = list(dict.fromkeys(value for _, one in settled for value in one.values))
    new = [value for value in aside.values if value not in seen]
    if not new or (not settled and aside.verdict != "harmless"):
        return aside
    before = (
        f"had {', '.join(map(quote, seen[:5]))} in the earlier files"
        if seen
        else "had no such value in the earlier files"
    )
    if seen and aside.verdict in ("harmless", "not_understood") and names_an_owner(new[0], setting):
        fix = "Leave this file out. If they are, add the column to ignore."
        message = (
            f"{upper_first(aside.label)} has {quote(new[0])}, and {before}, so its rows may not be this device's. {fix}"
        )
        return aside.asking(setting, question("ignore", "ambiguous_rows", message))
    return replace(aside, verdict="not_understood", reason=before)


def _factor_against(aside: Aside, alike: Sequence[Pinned], setting: Setting) -> Aside:
    """The factor that was given for another line or value does not answer this one."""
    given = setting.factors()
    answered_so = [pinned for pinned in alike if pinned.factors == given]
    is_same = any(one.values == aside.values for _, one in _settled(answered_so, aside))
    if is_same or not answered_so or (len(aside.factors) == 1 and aside.factors[0] in given.values()):
        return aside
    return _ask_again(
        aside, setting, f"{upper_first(aside.label)} is not as in the files for which the factor was given."
    )


def _lost_factors(found: Sequence[Aside], alike: Sequence[Pinned], setting: Setting) -> Iterator[Aside]:
    """A factor that was given because of a line does not hold for a file without it."""
    if any(aside.factors for aside in found):
        return
    here = {aside.key[1] for aside in found} | set(setting.answered)
    lacking = [
        [
            one.text
            for one in pinned.beside
            if one.kind == "line" and one.verdict in ("applied", "ignored") and one.text not in here
        ]
        for pinned in alike
        if pinned.factors and pinned.factors == setting.factors()
    ]
    if lacking and all(lacking):
        lost = Aside("line", 1, lacking[0][0])
        yield _ask_again(lost, setting, f"The factor was given for files with {lost.label}, which this one lacks.")


def _ask_again(aside: Aside, setting: Setting, problem: str) -> Aside:
    fix = "Set columns.{}.factor to this file's. If the factor holds, add the line or column to ignore."
    questions = {
        name: question(f"columns/{name}/factor", "ambiguous_factor", f"{problem} {fix.format(name)}")
        for name in setting.factors()
    }
    return replace(aside, verdict="asked", questions=questions)
