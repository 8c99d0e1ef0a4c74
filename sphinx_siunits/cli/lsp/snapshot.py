"""One checked version of an open document, and the way from its offsets to a client's positions."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence

from lsprotocol import types as lsp

from ...documents import Document
from ...linting.items import Item
from ...linting.suppressions import disable_rules
from ...model import Finding
from ...quantities import read_role, read_role_with, write
from ...rules.catalogue import RULES, write_help
from ...sources.lines import line_starts
from ...text.edits import Edit

_HOVER_TARGETS = {"Unicode": "unicode", "ASCII": "ascii", "Words": "words"}


class Snapshot:
    """A document with its findings. `count_units` measures text as the client counts columns."""

    def __init__(
        self, uri: str, version: int | None, document: Document, count_units: Callable[[str], int]
    ) -> None:
        self.uri, self.version, self.document = uri, version, document
        # An action that was offered holds as long as this is the same.
        self.fingerprint = str(hash((document.source, document.syntax, document.settings)))
        self.findings = document.findings()
        self._line_starts = line_starts(document.source)
        # The characters that take more than one unit, and the running total of their extra units.
        self._wide_offsets: list[int] = []
        self._extra_units = [0]
        for character in re.finditer(r"[^\x00-\x7f]", document.source):
            if extra := count_units(character[0]) - 1:
                self._wide_offsets.append(character.start())
                self._extra_units.append(self._extra_units[-1] + extra)

    def to_range(self, start: int, end: int) -> lsp.Range:
        """Return the editor's range for a span of the source."""
        return lsp.Range(self._to_position(start), self._to_position(end))

    def _to_position(self, offset: int) -> lsp.Position:
        """Return the editor's line and column for an offset in the source."""
        line = bisect_right(self._line_starts, offset) - 1
        column = self._count_units_before(offset) - self._count_units_before(
            self._line_starts[line]
        )
        return lsp.Position(line, column)

    def _count_units_before(self, offset: int) -> int:
        """Return the length of the source up to an offset, as the editor counts columns."""
        return offset + self._extra_units[bisect_left(self._wide_offsets, offset)]

    def to_offset(self, position: lsp.Position) -> int:
        """Return the offset of a position. One past the end of its line is at that end."""
        if position.line >= len(self._line_starts):
            return len(self.document.source)
        start, end = self._line_starts[position.line], len(self.document.source)
        if position.line + 1 < len(self._line_starts):
            end = self._line_starts[position.line + 1] - 1
        units = self._count_units_before(start) + position.character
        return start + bisect_left(range(start, end), units, key=self._count_units_before)

    def to_diagnostic(self, finding: Finding) -> lsp.Diagnostic:
        """Return a finding as a warning for the editor."""
        return lsp.Diagnostic(
            range=self.to_range(finding.start, finding.end),
            message=finding.message,
            severity=lsp.DiagnosticSeverity.Warning,
            code=finding.rule,
            source="siunits",
        )

    def to_workspace_edit(self, edits: Sequence[Edit], *, versioned: bool) -> lsp.WorkspaceEdit:
        """Return the edits for the client. It refuses `versioned` ones if the text has changed."""
        text_edits = [
            lsp.TextEdit(self.to_range(edit.start, edit.end), edit.text) for edit in edits
        ]
        if not versioned:
            return lsp.WorkspaceEdit(changes={self.uri: text_edits})
        identifier = lsp.OptionalVersionedTextDocumentIdentifier(uri=self.uri, version=self.version)
        return lsp.WorkspaceEdit(document_changes=[lsp.TextDocumentEdit(identifier, text_edits)])

    def describe(self, position: lsp.Position) -> lsp.Hover | None:
        """Return the hover at a position: what a role prints, and the help of each broken rule."""
        offset = self.to_offset(position)
        sections = []
        spans = []
        for item in self.document.items:
            if item.kind == "role" and item.start <= offset < item.end:
                sections.append(self._describe_role(item))
                spans.append((item.start, item.end))
                break
        for finding in self.findings:
            if finding.start <= offset < finding.end:
                sections.append(f"{finding.rule}: {write_help(RULES[finding.rule])}")
                spans.append((finding.start, finding.end))
        if not sections:
            return None
        content = lsp.MarkupContent(lsp.MarkupKind.PlainText, "\n\n".join(dict.fromkeys(sections)))
        return lsp.Hover(content, self.to_range(*spans[0]))

    def _describe_role(self, item: Item) -> str:
        """Return what a role prints in Unicode, in ASCII and in words, a line for each."""
        settings = disable_rules(self.document.settings, item.disabled_rules)
        text = " ".join(item.text.split())
        if self.document.substitutions is None:
            expression = read_role(text, settings)
        else:
            expression = read_role_with(text, settings, self.document.substitutions)
        return "\n".join(
            f"{label}: {write(expression, target, settings)}"
            for label, target in _HOVER_TARGETS.items()
        )
