"""A visit to the pages without a browser or a script: it reads a page's forms, and sends them as a browser would."""

import html
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Control:
    tag: str
    attributes: dict
    form: dict
    value: str = ""
    text: str = ""
    options: dict = field(default_factory=dict)

    @property
    def is_sent(self):
        kind = self.attributes.get("type")
        return self.tag != "button" and kind != "file" and (kind != "checkbox" or "checked" in self.attributes)


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.controls, self.ids, self.forms = [], set(), {}
        self._form, self._open, self._option = {}, None, None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.ids.add(attributes.get("id"))
        if tag == "form":
            self._form = self.forms[attributes.get("id", len(self.forms))] = attributes
        elif tag in ("input", "select", "textarea", "button"):
            self.controls.append(control := Control(tag, attributes, self._form, attributes.get("value") or ""))
            self._open = None if tag == "input" else control
        elif tag == "option" and self._open:
            self._option = attributes.get("value")
            self._is_chosen = "selected" in attributes or not self._open.options

    def handle_data(self, data):
        if self._open and self._open.tag == "select" and data.strip():
            value = data if self._option is None else self._option
            self._open.options[value] = data
            self._open.value = value if self._is_chosen else self._open.value
        elif self._open:
            self._open.text += data

    def handle_endtag(self, tag):
        if tag == "option" and self._open and self._option == "":
            self._open.options.setdefault("", "")
        if self._open and tag == self._open.tag:
            self._open.value = self._open.text if tag == "textarea" else self._open.value
            self._open = None


def words_of(text):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


class Page:
    def __init__(self, client, answer):
        self.client, self.answer, self.status, self.html = client, answer, answer.status_code, answer.text
        (reader := _Reader()).feed(self.html)
        self.controls, self.ids, self._forms = reader.controls, reader.ids, reader.forms
        self.fields = {
            one.attributes["name"]: one for one in self.controls if one.tag != "button" and "name" in one.attributes
        }

    @property
    def words(self):
        return words_of(self.html.partition("<main")[2])

    @property
    def errors(self):
        """Those at its top, each with the id that it leads to."""
        box = re.search(r'<div class="notice error" role="alert".*?</ul>', self.html, re.DOTALL)
        items = re.findall(r'<li>(?:<a href="#(.*?)">)?(.*?)</li>', box[0] if box else "", re.DOTALL)
        return [(html.unescape(target), words_of(text)) for target, text in items]

    @property
    def shown(self):
        """The values of the fields that a person sees."""
        seen = {name: one for name, one in self.fields.items() if one.attributes.get("type") != "hidden"}
        return {name: one.value if one.is_sent else "" for name, one in seen.items()}

    @property
    def figures(self):
        found = re.findall(r"<div><dt>(.*?)</dt><dd[^>]*>(.*?)</dd>", self.html, re.DOTALL)
        return {words_of(label): words_of(value) for label, value in found}

    def fill(self, typed):
        for name, value in typed.items():
            control = self.fields[name]
            assert control.attributes.get("type") != "hidden", name
            assert control.tag != "select" or value in control.options, (name, value)
            control.value = str(value)
            if control.attributes.get("type") == "checkbox":
                control.attributes["checked"] = None
        return self

    def press(self, label, typed=None, files=None):
        """By its text, or else by its value."""
        self.fill(typed or {})
        buttons = [one for one in self.controls if one.tag == "button"]
        button = next(one for one in buttons if label in (one.text.strip(), one.value))
        form = self._forms.get(button.attributes.get("form"), button.form)
        sent = [one for one in self.controls if (one is button or (one.form is form and one.is_sent))]
        data = {one.attributes["name"]: one.value for one in sent if "name" in one.attributes}
        address = button.attributes.get("formaction") or form.get("action") or self.answer.url.path
        if form.get("method") != "post":
            return Page(self.client, self.client.get(address, params=data))
        return Page(self.client, self.client.post(address.partition("#")[0], data=data, files=files))

    def link(self, text):
        return html.unescape(re.search(rf'<a[^>]* href="([^"]*)"[^>]*>{re.escape(text)}<', self.html)[1])

    def follow(self, text):
        return visit(self.client, self.link(text))


def visit(client, path, **query):
    return Page(client, client.get(path, params=query or None, headers={"Accept": "text/html"}))
