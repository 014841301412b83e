"""Put many batches into a project's tables at once. The service makes its record from them when it is next asked."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from sqlalchemy import insert

from flaretrace.ingest.batches import Batch, stored_form
from flaretrace.ingest.ids import sha256_of
from flaretrace.projects.record import days_between
from flaretrace.store.database import Database
from flaretrace.store.datasets import compressed
from flaretrace.store.tables import Dataset, DatasetChunk, DatasetUse, ProjectFile, now


def seed_batches(url: str, project: str, batches: Iterable[dict[str, Any]]) -> None:
    rows: dict[Any, list[dict[str, Any]]] = {Dataset: [], DatasetChunk: [], DatasetUse: [], ProjectFile: []}
    for number, batch in enumerate(batches, 1):
        data = stored_form(Batch.model_validate(batch))
        own = {"tenant": "default", "sha256": (sha256 := sha256_of(data))}
        rows[Dataset].append(own | {"size": len(data), "created_at": now(), "is_batch": True})
        rows[DatasetChunk].append(own | {"number": 0, "data": compressed(data)[0], "codec": "zstd"})
        rows[DatasetUse].append(own | {"used_by": project})
        first, last = (int(datetime.fromisoformat(batch["rows"][end]["time"]).timestamp()) for end in (0, -1))
        file = {
            "project": project,
            "sha256": sha256,
            "dataset": sha256,
            "created_at": now(),
            "number": number,
            "kind": "batch",
        }
        file |= {"first_second": first, "last_second": last + 60, "plans": b"", **days_between(first, last + 60, "UTC")}
        rows[ProjectFile] += [file | {"device": device} for device in {row["device"] for row in batch["rows"]}]
    database = Database(url)
    with database.session() as session:
        for table, listed in rows.items():
            session.connection().execute(insert(table), listed)
    database.close()
