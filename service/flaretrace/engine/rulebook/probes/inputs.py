"""An example with one input less, or one more."""

from collections.abc import Iterator

from flaretrace.engine.rulebook.probes.trial import (
    Trial,
    differ,
    exceeds,
    holder_of,
    in_tonnes,
    name_at,
    with_inputs,
    without,
)


def each_left_out(example: Trial) -> Iterator[str]:
    """An absent input may not raise the result in silence, and an absent factor may not make an amount count as 0."""
    amounts = {pointer for pointer, (term, _) in example.given.items() if term.supply == "amount"}
    for pointer, (term, _) in example.given.items():
        # A date marks an event, such as a new meter, and without one there was none.
        if term.supply == "date" or not holder_of(example.request, pointer):
            continue
        less = example.of(without(example.request, pointer))
        change = f"Without {name_at(pointer)} the result is {in_tonnes(less.tonnes)}, not {in_tonnes(example.tonnes)}"
        if exceeds(less.tonnes, example.tonnes) and not less.says_more_than(example):
            yield f"{change}, and no finding says why. Require it, or give it a `default`, which is reported."
        elif pointer not in amounts and pointer in example.counted and exceeds(example.tonnes, less.tonnes):
            dropped = sorted(map(name_at, (amounts & example.counted) - less.counted))
            if dropped or _is_taken_as_zero(pointer, example, less):
                yield f"{change}, as if {' and '.join(dropped) or 'it'} were 0. Require it: missing is not zero."


def _is_taken_as_zero(pointer: str, example: Trial, less: Trial) -> bool:
    term, _ = example.given[pointer]
    is_reported = any(finding["code"] == "default_used" for finding in less.says_more_than(example))
    return term in less.zeros and not is_reported


def each_given_twice(example: Trial) -> Iterator[str]:
    """A term that is given beside what it is worked out from may not replace that in silence."""
    names = {entry.name for _, entry in example.given.values()}
    for term, value in example.worked_out.items():
        if term.key in names or term.quantity in names:
            continue
        unit = "" if term.unit == "1" else term.unit
        twice = example.of(with_inputs(example.request, {term.key: f"{0.9 * value!r} {unit}"}))
        replaced = sorted(map(name_at, example.counted - twice.counted))
        if replaced and differ(twice.tonnes, example.tonnes) and not twice.says_more_than(example, only_warnings=True):
            yield (
                f"{term.key} is accepted beside {' and '.join(replaced)}, from which it is worked out, and gives "
                f"{in_tonnes(twice.tonnes)} for {in_tonnes(example.tonnes)}. List those in its `instead_of`."
            )
