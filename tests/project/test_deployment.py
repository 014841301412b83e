import re
import subprocess
import sys
from pathlib import Path

import helm_python as helm
import kubernetes_validate
import pytest
from ruamel.yaml import YAML

from flaretrace import __version__
from flaretrace.rules.catalogue import read_folder
from flaretrace.settings import Settings

ROOT = Path(__file__).parents[2]
SQLITE = {"database": {"kind": "sqlite"}, "api": {"replicas": 1}, "worker": {"replicas": 0}}
EVERYTHING = {
    "api": {"autoscaling": {"enabled": True}},
    "worker": {"autoscaling": {"enabled": True}},
    "ingress": {"enabled": True, "host": "credits.example", "className": "nginx", "tlsSecret": "tls"},
    "image": {"pullSecrets": ["pull"], "tag": "1"},
    "settings": {"FLARETRACE_LOG_LEVEL": "debug"},
    "rulesConfigMap": "rules",
    "signingKey": {"secret": {"name": "signer"}},
}


def rendered(values):
    with helm.Chart.load(ROOT / "helm") as chart:
        files = chart.render(values, name="flaretrace")
    return [document for text in files.values() for document in YAML(typ="safe").load_all(text) if document]


def containers(documents):
    pods = [document["spec"]["template"]["spec"] for document in documents if "template" in document["spec"]]
    return [container for pod in pods for container in (*pod.get("initContainers", ()), *pod["containers"])]


@pytest.mark.parametrize(
    ("values", "kinds"),
    [
        ({}, "Deployment Deployment Job PodDisruptionBudget PodDisruptionBudget Service"),
        (SQLITE, "Deployment PersistentVolumeClaim Service"),
        (
            EVERYTHING,
            "Deployment Deployment HorizontalPodAutoscaler HorizontalPodAutoscaler "
            "Ingress Job PodDisruptionBudget PodDisruptionBudget Service",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")
def test_the_chart_lints_and_renders_valid_manifests(values, kinds):
    assert not helm.lint(ROOT / "helm", values, strict=True).get("errors")
    documents = rendered(values)
    assert sorted(document["kind"] for document in documents) == kinds.split()
    for document in documents:
        kubernetes_validate.validate(document, kubernetes_validate.latest_version(), strict=True)
    for container in containers(documents):
        assert container["securityContext"]["readOnlyRootFilesystem"]
        for variable in container["env"]:
            name = variable["name"].removeprefix("FLARETRACE_").lower()
            assert name in (*Settings.model_fields, "key")
            assert ("valueFrom" in variable) == (name in ("database_url", "key"))


def test_every_container_finds_the_signing_key_where_it_is_told_to():
    documents = rendered(EVERYTHING)
    pods = [document["spec"]["template"]["spec"] for document in documents if "template" in document["spec"]]
    assert len(pods) == 3
    for pod in pods:
        (volume,), (container,) = (volume for volume in pod["volumes"] if "secret" in volume), pod["containers"]
        (mount,) = (mount for mount in container["volumeMounts"] if mount["name"] == volume["name"])
        (item,) = volume["secret"]["items"]
        assert (volume["secret"]["secretName"], item["key"]) == ("signer", "signing-key")
        assert {"name": "FLARETRACE_SIGNING_KEY_FILE", "value": f"{mount['mountPath']}/{item['path']}"} in container[
            "env"
        ]
    assert "SIGNING" not in repr(rendered({}))


def test_the_api_runs_jobs_only_when_there_are_no_workers():
    def runs_jobs(values):
        api = next(container for container in containers(rendered(values)) if container["name"] == "api")
        return next(variable["value"] for variable in api["env"] if variable["name"] == "FLARETRACE_RUN_JOBS")

    assert [runs_jobs({}), runs_jobs({"worker": {"replicas": 0}}), runs_jobs(SQLITE)] == ["false", "true", "true"]


@pytest.mark.parametrize(
    "values",
    [
        SQLITE | {"api": {"replicas": 2}},
        SQLITE | {"worker": {"replicas": 1}},
        SQLITE | {"api": {"replicas": 1, "autoscaling": {"enabled": True}}},
        {"settings": {"FLARETRACE_DATABASE_URL": "sqlite:////data/x.db"}},
        {"ingress": {"enabled": True}},
        {"replicas": 3},
    ],
)
def test_the_schema_refuses(values):
    with pytest.raises(helm.HelmError, match="schema"):
        rendered(values)


def test_the_chart_has_this_version_and_hadolint_passes_the_dockerfile():
    assert re.search(r'appVersion: "(.*)"', (ROOT / "helm" / "Chart.yaml").read_text())[1] == __version__
    linted = subprocess.run(
        [Path(sys.executable).with_name("hadolint"), ROOT / "Dockerfile"], capture_output=True, text=True
    )
    assert (linted.returncode, linted.stdout) == (0, "")


def test_a_config_map_is_read_once(tmp_path):
    """Kubernetes mounts each file as a link into a hidden folder."""
    (tmp_path / "..2026").mkdir()
    (tmp_path / "..2026" / "own.yaml").write_text("format: 1")
    (tmp_path / "own.yaml").symlink_to("..2026/own.yaml")
    assert len(read_folder(tmp_path)) == 1
