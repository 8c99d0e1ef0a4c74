"""Answer the protocol's requests and notifications, in the forms that the client says it takes."""

from collections.abc import Sequence
from typing import Any

from lsprotocol import types as lsp

from ...project import FILE_NAMES
from .actions import FIX_ALL, QUICK_FIX, Action, find_findings, list_actions, resolve_action
from .snapshot import Snapshot
from .workspace import Server

_APPLY_COMMAND = "siunits.apply"
_MOST_PROBLEMS_SHOWN = 5
# Up to this many characters, it is quick enough to prove every action before it is offered.
_LARGEST_SMALL_DOCUMENT = 10_000


def make_server(options: dict[str, Any]) -> Server:
    """Return a server with all its features. `options` are those of the command line."""
    server = Server(options)

    @server.feature(lsp.INITIALIZED)
    def watch_settings(_: lsp.InitializedParams) -> None:
        """Ask the editor to tell us when a settings file changes, if it is able to."""
        if _client_has(server, "workspace.did_change_watched_files.dynamic_registration"):
            watchers = [lsp.FileSystemWatcher(f"**/{name}") for name in FILE_NAMES]
            files = lsp.DidChangeWatchedFilesRegistrationOptions(watchers)
            request = lsp.Registration("settings", lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES, files)
            server.client_register_capability(lsp.RegistrationParams([request]))

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def check_now(params: Any) -> None:
        """Check the document at once."""
        server.check(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def check_soon(params: lsp.DidChangeTextDocumentParams) -> None:
        """Check the document when the typing pauses."""
        server.check_soon(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION)
    @server.feature(lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def check_all(_: Any) -> None:
        """Check every open document again, since the settings may have changed."""
        for text in server.workspace.text_documents.values():
            server.check_soon(text.uri)

    action_options = lsp.CodeActionOptions([QUICK_FIX, FIX_ALL], resolve_provider=True)

    @server.feature(lsp.TEXT_DOCUMENT_CODE_ACTION, action_options)
    def offer_actions(params: lsp.CodeActionParams) -> list[lsp.CodeAction | lsp.Command]:
        """Return the quick fixes for the selected range."""
        snapshot = server.get_snapshot(params.text_document.uri)
        if snapshot is None:
            return []
        start, end = snapshot.to_offset(params.range.start), snapshot.to_offset(params.range.end)
        actions = list_actions(snapshot, start, end, params.context.only or ())
        return list(filter(None, (_present(server, snapshot, action) for action in actions)))

    @server.feature(lsp.CODE_ACTION_RESOLVE)
    def add_edit(code_action: lsp.CodeAction) -> lsp.CodeAction:
        """Compute and verify the edit of the action that the user has chosen."""
        if code_action.data:
            code_action.edit = _redeem(server, code_action.data)
        return code_action

    @server.command(_APPLY_COMMAND)
    def apply_action(*arguments: Any) -> None:
        """Apply a chosen action, for an editor that cannot ask for its edit later."""
        if edit := _redeem(server, arguments[0]):
            server.workspace_apply_edit(lsp.ApplyWorkspaceEditParams(edit))

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def hover(params: lsp.HoverParams) -> lsp.Hover | None:
        """Return what to show when the mouse is over a role or a finding."""
        snapshot = server.get_snapshot(params.text_document.uri)
        return snapshot.describe(params.position) if snapshot else None

    return server


def _client_has(server: Server, capability: str) -> Any:
    """Return the value of a client's capability, given by its dotted path, or None."""
    value: Any = server.client_capabilities
    for name in capability.split("."):
        value = getattr(value, name, None)
    return value


def _present(
    server: Server, snapshot: Snapshot, action: Action
) -> lsp.CodeAction | lsp.Command | None:
    """Return an action as the client takes it, with the proof put off where the client allows.

    Return None for an action that is proven at once, and fails.
    """
    ticket = {"uri": snapshot.uri, "snapshot": snapshot.fingerprint, "action": action._asdict()}
    command = lsp.Command(title=action.title, command=_APPLY_COMMAND, arguments=[ticket])
    if not _client_has(server, "text_document.code_action.code_action_literal_support"):
        return command

    code_action = lsp.CodeAction(action.title, kind=action.kind, is_preferred=action.is_preferred)
    if findings := find_findings(snapshot, action):
        code_action.diagnostics = [snapshot.to_diagnostic(finding) for finding in findings]
    resolvable = _client_has(server, "text_document.code_action.resolve_support.properties") or ()
    is_large = len(snapshot.document.source) > _LARGEST_SMALL_DOCUMENT
    if "edit" in resolvable and _client_has(server, "text_document.code_action.data_support"):
        code_action.data = ticket
    elif is_large and _client_has(server, "workspace.apply_edit"):
        code_action.command = command
    elif edits := resolve_action(snapshot, action).edits:
        code_action.edit = snapshot.to_workspace_edit(edits, versioned=_takes_versions(server))
    else:
        return None
    return code_action


def _takes_versions(server: Server) -> bool:
    """Return whether the editor accepts edits that name a version of the document."""
    return bool(_client_has(server, "workspace.workspace_edit.document_changes"))


def _redeem(server: Server, ticket: dict[str, Any]) -> lsp.WorkspaceEdit | None:
    """Return the edit of an action that was offered earlier, and say what cannot be done."""
    snapshot = server.get_snapshot(ticket["uri"])
    if snapshot is None or snapshot.fingerprint != ticket["snapshot"]:
        _show_problems(server, ["The document has changed since this fix was offered."])
        return None
    edits, problems = resolve_action(snapshot, Action(**ticket["action"]))
    _show_problems(server, problems)
    if not edits:
        return None
    return snapshot.to_workspace_edit(edits, versioned=_takes_versions(server))


def _show_problems(server: Server, problems: Sequence[str]) -> None:
    """Show the first few reasons why fixes were dropped, as one warning in the editor."""
    if not problems:
        return
    message = " ".join(problems[:_MOST_PROBLEMS_SHOWN])
    if len(problems) > _MOST_PROBLEMS_SHOWN:
        message += f" {len(problems) - _MOST_PROBLEMS_SHOWN} more were not fixed."
    server.show_message(message, lsp.MessageType.Warning)
