"""Probes: requests that are derived from a version's examples, and whose answers must agree with each other.

A worked example shows that a version is right where its author looked. A probe needs no expected figure, and so can
look elsewhere.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from flaretrace.engine.rulebook.examples import Example, examples_of
from flaretrace.engine.rulebook.probes import devices, halves, inputs
from flaretrace.engine.rulebook.probes.trial import Trial, trial_of
from flaretrace.rules.catalogue import Catalogue

__all__ = ["ProbeWarning", "probe"]


@dataclass(frozen=True)
class ProbeWarning:
    probe: str
    example: str
    """The name of the example that the requests were derived from."""
    message: str


def probe(catalogue: Catalogue, ref: str) -> list[ProbeWarning]:
    """What the probes find in a version. They read no file, and pass over an example that is refused or has no result."""
    warnings: dict[str, ProbeWarning] = {}
    names_seen: set[str] = set()
    for example in examples_of(catalogue):
        if example.ref != ref or example.spec.expect.errors:
            continue
        trial = trial_of(catalogue, example.request)
        if trial.is_refused:
            continue
        # Made-up devices cost most, so they go only beside inputs that they have not yet met.
        names = {trial.mode, *trial.request.get("inputs", {})}
        with_devices = trial.mode == "ex_post" and not names <= names_seen
        if with_devices:
            names_seen |= names
        for warning in _warnings_of(example, trial, with_devices):
            warnings.setdefault(warning.message, warning)
    return list(warnings.values())


def _warnings_of(example: Example, trial: Trial, with_devices: bool) -> Iterator[ProbeWarning]:
    found = [("halves", message) for message in halves.against_the_whole(trial)]
    found += [("left_out", message) for message in inputs.each_left_out(trial)]
    found += [("given_twice", message) for message in inputs.each_given_twice(trial)]
    if with_devices:
        found += devices.with_made_up_devices(trial)
    for name, message in found:
        if name not in example.spec.excused:
            yield ProbeWarning(name, example.spec.name, message)
