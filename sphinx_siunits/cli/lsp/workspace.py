"""Keep the open documents checked: find each one's syntax and settings, and publish findings."""

import asyncio
import os
import time
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit, urlunsplit

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ...documents import Document
from ...settings import DEFAULTS, Settings
from ...sources import FORMATS, syntax_of
from ...version import VERSION
from ..discovery import is_excluded
from ..options import Configuration, Failure
from .snapshot import Snapshot

_SYNTAX_OF_LANGUAGE = {
    name: syntax for syntax, row in FORMATS.items() for name in (syntax, *row.editor_names)
}
_MARKDOWN_DIALECTS = ("mdx", "quarto")
_SECONDS_AFTER_LONE_CHANGE = 0.01  # time enough to read the changes that are already queued
_SECONDS_OF_PAUSE = 0.2  # changes that come faster than this are typing


class Server(LanguageServer):
    """A language server that holds a checked snapshot of each open document."""

    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__("siunits", VERSION, lsp.TextDocumentSyncKind.Full)
        self._options = options
        self._snapshots: dict[str, Snapshot] = {}
        self._pending_checks: dict[str, asyncio.TimerHandle] = {}
        self._last_changes: dict[str, float] = {}  # by the clock
        self._settings_problem = ""  # the last one, so that it is shown once

    def check_soon(self, uri: str) -> None:
        """Check the document when the typing pauses, so that a burst of changes costs one check."""
        if pending := self._pending_checks.get(uri):
            pending.cancel()
        now = time.monotonic()
        delay = _SECONDS_AFTER_LONE_CHANGE
        if now - self._last_changes.get(uri, 0) < _SECONDS_OF_PAUSE:
            delay = _SECONDS_OF_PAUSE
        self._last_changes[uri] = now
        self._pending_checks[uri] = asyncio.get_running_loop().call_later(delay, self.check, uri)

    def get_snapshot(self, uri: str) -> Snapshot | None:
        """Return the document's current snapshot, or None if it is not one that we check."""
        if uri in self._pending_checks:
            self.check(uri)
        return self._snapshots.get(uri)

    def check(self, uri: str) -> None:
        """Check the document now and publish its findings. A closed one has none."""
        if pending := self._pending_checks.pop(uri, None):
            pending.cancel()
        self._snapshots.pop(uri, None)
        text = self.workspace.text_documents.get(unquote(uri))
        version = text.version if text else None
        diagnostics = []
        if text and (document := self._read(uri, text.source, text.language_id or "")):
            count_units = self.workspace.position_codec.client_num_units
            snapshot = self._snapshots[uri] = Snapshot(uri, version, document, count_units)
            diagnostics = [snapshot.to_diagnostic(finding) for finding in snapshot.findings]
        self.text_document_publish_diagnostics(
            lsp.PublishDiagnosticsParams(uri, diagnostics, version)
        )

    def show_message(self, message: str, severity: lsp.MessageType) -> None:
        """Show a message in the editor, after our name."""
        self.window_show_message(lsp.ShowMessageParams(severity, f"siunits: {message}"))

    def _read(self, uri: str, source: str, language: str) -> Document | None:
        """Return the checked document, or None if it is excluded or cannot be read."""
        path = _find_path(uri)
        syntax = _choose_syntax(uri, path, language)
        settings = self._read_settings(path)
        if syntax is None or settings is None:
            return None
        try:
            return Document(source, syntax, settings)
        except ValueError:  # too large, or code that does not parse while it is typed
            return None

    def _read_settings(self, path: str | None) -> Settings | None:
        """Read a file's settings afresh, so that a change holds at once. None if it is excluded."""
        folder = self._find_workspace_folder(path)
        path = path or os.path.join(folder, "untitled")
        try:
            configuration = Configuration(self._options, folder)
            settings = configuration.settings_for(path)
            excluded = is_excluded(configuration, Path(os.path.realpath(path)))
        except Failure as failure:
            if self._settings_problem != failure.message:
                self.show_message(failure.message, lsp.MessageType.Error)
            self._settings_problem = failure.message
            return DEFAULTS
        self._settings_problem = ""
        return None if excluded else settings

    def _find_workspace_folder(self, path: str | None) -> str:
        """Return the innermost workspace folder that holds the path, or else the first."""
        paths = [to_fs_path(folder.uri) for folder in self.workspace.folders.values()]
        folders = [folder for folder in paths if folder] or [self.workspace.root_path or os.curdir]
        holding = [folder for folder in folders if path and Path(path).is_relative_to(folder)]
        return os.path.realpath(max(holding, key=len, default=folders[0]))


def _find_path(uri: str) -> str | None:
    """Return the file of a document, or of the notebook that it is a cell of, or None."""
    parts = urlsplit(uri)
    if parts.scheme == "file":
        return to_fs_path(uri)
    if not parts.path.startswith("/"):
        return None
    path = to_fs_path(urlunsplit(("file", "", parts.path, "", "")))
    if path and os.path.isdir(os.path.dirname(path)):
        return path
    return None


def _choose_syntax(uri: str, path: str | None, language: str) -> str | None:
    """Return the syntax that the editor names, unless the suffix says the same more exactly."""
    by_language = _SYNTAX_OF_LANGUAGE.get(language)
    by_suffix = syntax_of(path) if path and uri.startswith("file:") else None
    if by_language == "text":  # editors say this of whatever they do not know
        return by_suffix or by_language
    if by_language == "markdown" and by_suffix in _MARKDOWN_DIALECTS:
        return by_suffix
    return by_language or by_suffix
