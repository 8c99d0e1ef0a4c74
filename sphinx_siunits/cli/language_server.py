"""The language server: what `check` says of each open document, as it is typed."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ..documents import Document
from ..edits import Edit, apply_edits
from ..finding.comments import without
from ..fixing.fixer import Fixer, is_fixable
from ..fixing.ignoring import has_comments, propose_ignore_comments
from ..model import Finding
from ..project import FILE_NAMES
from ..quantities import read_role, write
from ..settings import DEFAULTS, Settings
from ..sources import FORMATS, syntax_of
from ..sources.lines import line_starts
from ..version import VERSION
from .discovery import Discovery
from .options import Configuration, Failure

_LANGUAGES = {name: ours for ours, own in FORMATS.items() for name in (ours, *own.editor_names)}
_FIX_ALL = "source.fixAll.siunits"
_MOST_QUANTITIES = 8  # in a selection, since each fix is proven before it is offered


class _Open:
    """One version of an open document. A client counts its columns in its own encoding."""

    def __init__(self, uri: str, document: Document, codec: Any) -> None:
        self.uri, self.document, self._codec = uri, document, codec
        self.findings = [found for item in document.faulty_items for found in item.findings]
        self._starts = line_starts(document.source)

    def range(self, start: int, end: int) -> lsp.Range:
        return lsp.Range(self._position(start), self._position(end))

    def _position(self, offset: int) -> lsp.Position:
        line = bisect_right(self._starts, offset) - 1
        before = self.document.source[self._starts[line] : offset]
        return lsp.Position(
            line, len(before) if before.isascii() else self._codec.client_num_units(before)
        )

    def diagnostic(self, found: Finding) -> lsp.Diagnostic:
        span, warning = self.range(found.start, found.end), lsp.DiagnosticSeverity.Warning
        return lsp.Diagnostic(span, found.message, warning, code=found.rule, source="siunits")

    def action(self, title: str, edits: Sequence[Edit], **fields: Any) -> lsp.CodeAction:
        own = [lsp.TextEdit(self.range(start, end), text) for start, end, text in edits]
        fields = {"kind": lsp.CodeActionKind.QuickFix} | fields
        return lsp.CodeAction(title, edit=lsp.WorkspaceEdit({self.uri: own}), **fields)

    def edits(self, findings: list[Finding]) -> list[Edit]:
        document = self.document
        fixer = Fixer(document.page, document.syntax, document.settings)
        return fixer.fix(findings, is_fixable).edits


class _Server(LanguageServer):
    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__("siunits", VERSION, lsp.TextDocumentSyncKind.Full)
        self.options = options
        self.open: dict[str, _Open] = {}
        self._told = ""  # the last problem with the settings, so that it is shown once

    def publish(self, uri: str) -> None:
        text = self.workspace.text_documents.get(unquote(uri))
        document = text and self._read(uri, text.source, text.language_id or "")
        self.open.pop(uri, None)
        diagnostics = []
        if document:
            own = self.open[uri] = _Open(uri, document, self.workspace.position_codec)
            diagnostics = list(map(own.diagnostic, own.findings))
        version = text.version if text else None
        self.text_document_publish_diagnostics(
            lsp.PublishDiagnosticsParams(uri, diagnostics, version)
        )

    def _read(self, uri: str, source: str, language: str) -> Document | None:
        path = (uri.startswith("file:") and to_fs_path(uri)) or ""
        syntax = syntax_of(path) or _LANGUAGES.get(language)
        settings = self._settings(path or str(Path(self.workspace.root_path or ".", "untitled")))
        try:
            return Document(source, syntax, settings) if syntax and settings else None
        except ValueError:  # too large, or code that does not parse while it is typed
            return None

    def _settings(self, path: str) -> Settings | None:
        """Read afresh each time, so that a change holds at once. None if the file is excluded."""
        try:
            configuration = Configuration(self.options)
            settings = configuration.settings_for(path)
            is_excluded = Discovery(configuration, print).lies_in_excluded(
                Path(path).resolve(), False
            )
        except Failure as failure:
            if self._told != (message := f"siunits: {failure.message}"):
                self.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Error, message))
            self._told = message
            return DEFAULTS
        self._told = ""
        return None if is_excluded else settings


def _actions(own: _Open, wanted: lsp.Range, only: Sequence[str]) -> Iterator[lsp.CodeAction]:
    def is_wanted(kind: str) -> bool:
        return not only or any(kind.startswith(each) for each in only)

    by_span: dict[tuple[int, int], list[Finding]] = {}
    for found in own.findings if is_wanted("quickfix") else ():
        span = own.range(found.start, found.end)
        if span.start <= wanted.end and wanted.start <= span.end:
            by_span.setdefault((found.start, found.end), []).append(found)
    for findings in list(by_span.values())[:_MOST_QUANTITIES]:
        yield from _quick_fixes(own, findings)
    kinds = [
        *(["quickfix"] if by_span else []),
        *([_FIX_ALL] if only and is_wanted(_FIX_ALL) else []),
    ]
    if kinds and (edits := own.edits([found for found in own.findings if found.safe])):
        yield own.action("Make all safe fixes", edits, kind=kinds[-1])


def _quick_fixes(own: _Open, findings: list[Finding]) -> Iterator[lsp.CodeAction]:
    """For the findings of one quantity."""
    document, diagnostics = own.document, list(map(own.diagnostic, findings))
    readings: dict[str, bool] = {}
    for found in sorted(findings, key=lambda found: not found.safe):
        for text in (found.suggestion, *found.other_readings) if found.suggestion else ():
            readings.setdefault(text, found.safe)
    for text, is_safe in readings.items():
        if edits := own.edits([replace(findings[0], suggestion=text)]):
            title = f'Write "{" ".join(text.split())}"'
            yield own.action(title, edits, diagnostics=diagnostics, is_preferred=is_safe)
    if not has_comments(document.syntax):
        return
    for edit in propose_ignore_comments(
        document.source, document.syntax, document.settings, findings
    ):
        source = apply_edits(document.source, [edit])
        if len(Document(source, document.syntax, document.settings).findings()) < len(own.findings):
            what = "block" if document.syntax in ("rst", "python") else "line"
            yield own.action(f"Ignore this {what}", [edit], diagnostics=diagnostics)
            return


def _hover(own: _Open, position: lsp.Position) -> lsp.Hover | None:
    for item in own.document.items:
        span = own.range(item.start, item.end) if item.kind == "role" else None
        if span and span.start <= position < span.end:
            settings = without(own.document.settings, item.off)
            expression = read_role(" ".join(item.text.split()), settings)
            forms = {"Unicode": "unicode", "ASCII": "ascii", "Words": "words"}
            lines = (f"{name}: {write(expression, to, settings)}" for name, to in forms.items())
            return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.PlainText, "\n".join(lines)), span)
    return None


def server_for(options: dict[str, Any]) -> LanguageServer:
    server = _Server(options)

    @server.feature(lsp.INITIALIZED)
    def watch_settings(_: lsp.InitializedParams) -> None:
        workspace = server.client_capabilities.workspace
        watching = workspace and workspace.did_change_watched_files
        if watching and watching.dynamic_registration:
            watchers = [lsp.FileSystemWatcher(f"**/{name}") for name in FILE_NAMES]
            files = lsp.DidChangeWatchedFilesRegistrationOptions(watchers)
            wish = lsp.Registration("settings", lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, files)
            server.client_register_capability(lsp.RegistrationParams([wish]))

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def check_one(params: Any) -> None:
        server.publish(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def check_all(_: Any) -> None:
        for text in list(server.workspace.text_documents.values()):
            server.publish(text.uri)

    @server.feature(lsp.TEXT_DOCUMENT_CODE_ACTION, lsp.CodeActionOptions(["quickfix", _FIX_ALL]))
    def code_action(params: lsp.CodeActionParams) -> list[lsp.CodeAction]:
        own = server.open.get(params.text_document.uri)
        return list(_actions(own, params.range, params.context.only or ())) if own else []

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def hover(params: lsp.HoverParams) -> lsp.Hover | None:
        own = server.open.get(params.text_document.uri)
        return _hover(own, params.position) if own else None

    return server
