"""A document in the form that was asked for."""

from typing import Literal

from flaretrace.engine.intake import refuse
from flaretrace.exports.documents.html import html_of
from flaretrace.exports.documents.model import Document

Format = Literal["html", "pdf", "docx"]


def rendered(document: Document, form: Format) -> bytes:
    try:
        if form == "pdf":
            from flaretrace.exports.documents.pdf import pdf_of

            return pdf_of(document)
        if form == "docx":
            from flaretrace.exports.documents.word import docx_of

            return docx_of(document)
    except ModuleNotFoundError as error:
        message = f'{form} needs {error.name}. Run pip install "flaretrace[documents]" where Flaretrace runs, or ask for html.'
        raise refuse("/query/format", "not_installed", message) from None
    return html_of(document)
