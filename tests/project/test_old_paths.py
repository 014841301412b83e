"""What a program that was written against release 0.1.0 imports."""

import importlib
import inspect

import pytest

from flaretrace.moved import MOVED, MOVED_NAMES

SIGNATURES = {
    "app:create_app": "settings catalogue",
    "audit.bridge:shapley": "formula before after",
    "audit.diff:diff": "catalogue before after",
    "audit.ledger:ledgered": "catalogue request library trace",
    "audit.sensitivity:sensitivity": "catalogue request asked library",
    "client:Client": "url key retries timeout options",
    "engine.aggregates:rates_of_return": "flows",
    "engine.coverage:unreached": "programs reached",
    "engine.credits:round_down": "tonnes crediting",
    "engine.evaluation:evaluate": "catalogue request library trace visit only_year",
    "engine.examples:examples_of": "catalogue",
    "engine.examples:ready_requests": "catalogue",
    "engine.examples:try_example": "catalogue example",
    "engine.request:read_request": "model data",
    "engine.request_schema:request_schema": "program",
    "engine.rule_format:rule_format_schema": "",
    "engine.scalars:read_number": "raw name bare_unit unit at units",
    "exports.canonical:canonical_sha256": "document",
    "exports.subject:Subject": "catalogue request library stored",
    "exports.verification:verify": "file",
    "exports.workbook.writer:write_workbook": "subject output intervals",
    "jobs.abandoned:queue_again": "database queue job first last suspect",
    "jobs.items:give_up": "database job_id number",
    "jobs.items:run_batch": "database workspace_of job_id first last",
    "readings.library:Library": "files cache owner",
    "readings.library:sha256_of": "data",
    "rules.catalogue:build_catalogue": "files only",
    "rules.catalogue:load_catalogue": "extra_folders",
    "rules.catalogue:read_folder": "folder",
    "rules.catalogue:shipped_folder": "",
    "rules.formula:compile_formula": "text",
    "rules.formula:compile_guard": "text",
    "rules.yaml_file:YamlFile": "name text",
    "store.database:Database": "url",
    "store.keys:create_key": "database tenant role name",
    "web.draft:body_of": "draft",
    "web.draft:draft_of": "body",
    "web.draft:tidied": "fields",
}


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_moved_module(old):
    module = importlib.import_module(f"flaretrace.{old}")
    assert module is importlib.import_module(f"flaretrace.{MOVED[old]}")
    assert all(hasattr(module, name) for name in MOVED_NAMES.get(old, ()))


@pytest.mark.parametrize("place", SIGNATURES)
def test_a_released_function_takes_what_it_took(place):
    module, _, name = place.partition(":")
    function = getattr(importlib.import_module(f"flaretrace.{module}"), name)
    parameters, released = inspect.signature(function).parameters, SIGNATURES[place].split()
    assert list(parameters)[: len(released)] == released
    assert all(added.default is not added.empty for added in list(parameters.values())[len(released) :])
