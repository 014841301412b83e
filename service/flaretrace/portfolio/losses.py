"""Follow a device's losses from one look to the next, while their events grow, join and are corrected."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from flaretrace.audit.events import Event
from flaretrace.store.activity import Loss
from flaretrace.store.rows import new_id

RECOVERY_SECONDS = 300
"""For so long a device must be sound before its loss is over. A flame that flickers is then one loss."""


def seconds(time: str) -> float:
    return datetime.fromisoformat(time).timestamp()


def joined(events: Iterable[Event]) -> list[Loss]:
    """The events are of one device, and in order of time."""
    losses, latest = [], dict[str, Loss]()
    for event in events:
        loss = latest.get(event["cause"])
        if loss and seconds(event["start"]) < seconds(loss["end"]) + RECOVERY_SECONDS:
            loss["end"], loss["tonnes"] = event["end"], loss["tonnes"] + event["tonnes"]
        else:
            latest[event["cause"]] = _loss_of(event)
            losses.append(latest[event["cause"]])
    return losses


def _loss_of(event: Event) -> Loss:
    return Loss(
        id=new_id("loss"),
        device=event["device"],
        cause=event["cause"],
        description=event["description"],
        start=event["start"],
        end=event["end"],
        ongoing=False,
        tonnes=event["tonnes"],
        estimated=event["estimated"],
    )


def followed(known: Sequence[Loss], seen: Iterable[Loss], until: float, least: float) -> Iterator[Loss]:
    """The known losses as they are now, and the new ones. Both lists cover the same time, which ends at `until`.

    A loss that has ended never starts again: what is added to it later is a new one.
    """
    going = [loss for loss in known if loss["ongoing"]]
    ended = [loss for loss in known if not loss["ongoing"]]
    tonnes = defaultdict[str, float](float)
    for loss in seen:
        told = [other for other in ended if _meet(other, loss)]
        rest = _beyond(loss, told)
        for other in told:
            is_all_of_it = rest is None and len(told) == 1
            tonnes[other["id"]] = tonnes[other["id"]] + loss["tonnes"] if is_all_of_it else other["tonnes"]
        if rest is None:
            continue
        rest["ongoing"] = until < seconds(rest["end"]) + RECOVERY_SECONDS
        if same := next((other for other in going if _meet(other, rest)), None):
            going.remove(same)
            yield rest | {"id": same["id"]}
        elif rest["tonnes"] >= least and rest["tonnes"] > 0:
            yield rest
    yield from (loss | {"tonnes": tonnes[loss["id"]]} for loss in ended)
    yield from (loss | {"tonnes": 0.0, "ongoing": False} for loss in going)


def _meet(one: Loss, other: Loss) -> bool:
    overlap = seconds(one["start"]) < seconds(other["end"]) and seconds(other["start"]) < seconds(one["end"])
    return overlap and one["cause"] == other["cause"]


def _beyond(loss: Loss, told: Sequence[Loss]) -> Loss | None:
    """The part of it that comes after those."""
    if not told:
        return loss.copy()
    last = max((other["end"] for other in told), key=seconds)
    if seconds(loss["end"]) <= seconds(last):
        return None
    return loss | {"start": last, "tonnes": max(0.0, loss["tonnes"] - sum(other["tonnes"] for other in told))}
