import json
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def contains(whole, part):
    if isinstance(part, dict):
        return all(contains(whole[key], inner) for key, inner in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(contains, whole, part))
    return whole == part


def test_the_readme_shows_the_real_answer_to_its_curl(client):
    readme = (ROOT / "README.md").read_text()
    route, body = re.search(r"curl -s '127.0.0.1:8000(.*?)' -d '(.*?)'", readme, re.DOTALL).groups()
    shown = json.loads(re.search(r"```json\n(.*?)```", readme, re.DOTALL)[1])
    assert contains(client.post(route, content=body).json(), shown)


def test_links_between_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    links = [(page, *link) for page in pages for link in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", page.read_text())]
    assert links
    assert [link for link in links if not leads_somewhere(*link)] == []


def leads_somewhere(page, path, anchor):
    target = page.parent / path if path else page
    if not (anchor and target.exists()):
        return target.exists()
    headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
    return anchor in (re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings)


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\((docs/[^)#]+\.md)", (ROOT / "README.md").read_text()))
    assert listed == {page.relative_to(ROOT).as_posix() for page in (ROOT / "docs").rglob("*.md")}
