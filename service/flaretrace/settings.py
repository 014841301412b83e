"""Settings, read from environment variables that start with FLARETRACE_."""

import os
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


class Settings(BaseSettings):
    """docs/guides/operators/operating.md describes each."""

    model_config = SettingsConfigDict(env_prefix="FLARETRACE_", env_ignore_empty=True)

    database_url: SecretStr = SecretStr("sqlite:///flaretrace.db")
    auto_migrate: bool = True
    migration_wait_seconds: Annotated[float, Field(ge=0)] = 60
    rule_folders: Annotated[list[Path], NoDecode] = Field(default_factory=list)
    allow_open_network: bool = False
    max_request_bytes: Annotated[int, Field(gt=0)] = 4_000_000
    requests_per_minute: Annotated[int, Field(gt=0)] = 6000
    cache_bytes: Annotated[int, Field(gt=0)] = 300_000_000
    work_bytes: Annotated[int, Field(gt=0)] = 2_400_000_000
    heavy_requests: Annotated[int, Field(gt=0)] = 3
    wait_seconds: Annotated[float, Field(ge=0)] = 5
    deadline_seconds: Annotated[float, Field(gt=0)] = 240
    quota_bytes: Annotated[int, Field(ge=0)] | None = None
    tenant_quota_bytes: dict[str, Annotated[int, Field(ge=0)]] = Field(default_factory=dict)
    signing_key_file: Path | None = None
    trusted_keys: Annotated[list[str], NoDecode] = Field(default_factory=list)
    require_signatures: bool = False
    run_jobs: bool = True
    worker_lease_seconds: Annotated[float, Field(ge=1)] = 30
    webhook_hosts: Annotated[list[str], NoDecode] = Field(default_factory=list)
    metrics_port: Annotated[int, Field(ge=1, le=65535)] | None = None
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @field_validator("rule_folders", mode="before")
    @classmethod
    def _split(cls, value: Any) -> Any:
        return [folder for folder in value.split(os.pathsep) if folder] if isinstance(value, str) else value

    @field_validator("trusted_keys", "webhook_hosts", mode="before")
    @classmethod
    def _split_words(cls, value: Any) -> Any:
        return value.replace(",", " ").split() if isinstance(value, str) else value
