"""The tables. They skip validation, so nothing from a request reaches them except through a wire model."""

from datetime import UTC, date, datetime

from sqlalchemy import BigInteger, Index, LargeBinary, UniqueConstraint
from sqlmodel import Field, SQLModel


def now() -> str:
    """Times are kept as text of one width, which sorts alike in every database."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


class ApiKey(SQLModel, table=True):
    __tablename__ = "api_key"

    id: str = Field(primary_key=True)
    sha256: str
    tenant: str
    role: str
    name: str
    created_at: str
    revoked_at: str | None = None


class Dataset(SQLModel, table=True):
    """Written after all of its chunks, so that a file is either whole or absent."""

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    size: int = Field(sa_type=BigInteger)
    created_at: str


class DatasetName(SQLModel, table=True):
    """The first name under which a file was uploaded."""

    __tablename__ = "dataset_name"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    name: str


class DatasetChunk(SQLModel, table=True):
    __tablename__ = "dataset_chunk"

    tenant: str = Field(primary_key=True)
    sha256: str = Field(primary_key=True)
    number: int = Field(primary_key=True)
    data: bytes = Field(sa_type=LargeBinary)


class RuleSnapshot(SQLModel, table=True):
    __tablename__ = "rule_snapshot"

    tenant: str = Field(primary_key=True)
    digest: str = Field(primary_key=True)
    methodology: str
    programme: str
    files: bytes = Field(sa_type=LargeBinary)


class Project(SQLModel, table=True):
    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="project_once"),
        Index("project_listing", "tenant", "created_at", "id"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    revision: int
    definition: bytes = Field(sa_type=LargeBinary)
    idempotency_key: str | None = None
    body_sha256: str


class Calculation(SQLModel, table=True):
    """Triggers refuse to update or delete a row. A row is live until another supersedes it."""

    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="calculation_once"),
        UniqueConstraint("supersedes", name="superseded_once"),
        Index("calculation_listing", "tenant", "created_at", "id"),
        Index("calculation_of_project", "project"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    project: str | None = Field(default=None, foreign_key="project.id")
    supersedes: str | None = Field(default=None, foreign_key="calculation.id")
    idempotency_key: str | None = None
    body_sha256: str
    methodology: str
    programme: str
    mode: str
    digest: str
    period_start: date
    period_end: date
    emission_reductions: float | None = None
    credits: int | None = Field(default=None, sa_type=BigInteger)
    deficit_added: int = Field(sa_type=BigInteger)
    """The deficit carried forward, less that brought forward."""
    manifest: bytes = Field(sa_type=LargeBinary)
    request: bytes = Field(sa_type=LargeBinary)
    result: bytes = Field(sa_type=LargeBinary)


class Job(SQLModel, table=True):
    __table_args__ = (
        UniqueConstraint("tenant", "idempotency_key", name="job_once"),
        Index("job_listing", "tenant", "created_at", "id"),
    )

    id: str = Field(primary_key=True)
    tenant: str
    created_at: str
    size: int
    definition: bytes = Field(sa_type=LargeBinary)
    idempotency_key: str | None = None
    body_sha256: str


class JobItem(SQLModel, table=True):
    __tablename__ = "job_item"
    __table_args__ = (Index("job_progress", "job", "status", "number"),)

    job: str = Field(primary_key=True, foreign_key="job.id")
    number: int = Field(primary_key=True)
    status: str
    request: bytes = Field(sa_type=LargeBinary)
    outcome: bytes | None = Field(default=None, sa_type=LargeBinary)
    ended_at: str | None = None


class Heartbeat(SQLModel, table=True):
    worker: str = Field(primary_key=True)
    seen: float
    """Unix time."""
