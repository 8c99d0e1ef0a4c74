"""Log Python-Markdown's findings where their author typed them: page, snippet or docstring.

Python-Markdown knows no files. So the file is learnt from the processors that MkDocs, Zensical,
mkdocstrings and the snippets extension have registered beside ours.
"""

import logging
import os
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from markdown import Markdown

from ..documents import add_lines_and_columns
from ..model import Finding
from ..project import Project
from ..quantities import report_preamble
from ..settings import Settings
from .locator import Locator
from .tree_page import HostFinding

# mkdocs build --strict counts the warnings of its own loggers alone.
logger = logging.getLogger("mkdocs.extensions.siunits")


class _Source:
    """A piece of Markdown: a whole page, or a snippet or docstring cut from the file `path`."""

    def __init__(self, text: str, settings: Settings, path: str = "", first_line: int = 1) -> None:
        self.text = text
        self.path = path
        self._settings = settings
        self._first_line = first_line  # the text starts on this line of the file, or below it

    @cached_property
    def locator(self) -> Locator:
        """Return the checker's own findings in the text, which have exact places."""
        return Locator(self.text, "markdown", self._settings)

    def find_line_and_column(self, finding: Finding) -> tuple[int, int]:
        """Return where in the file a finding stands, given its offset in this piece of Markdown."""
        (finding,) = add_lines_and_columns([finding], self.text)
        if not self.path:
            return finding.line, finding.column
        try:
            file_text = Path(self.path).read_text("utf-8-sig", "replace")
        except OSError:  # a snippet from the web
            return finding.line, finding.column
        line, indentation = self._find_line_in_file(file_text, finding.line)
        return line, finding.column + indentation

    def _find_line_in_file(self, file_text: str, line_number: int) -> tuple[int, int]:
        """Return the file's number for a line of the text, and how much indentation it has lost.

        The lines of the text are matched with those of the file one by one, from the top.
        """
        file_lines = file_text.split("\n")
        next_index = self._first_line - 1
        if next_index == 0:
            next_index = file_text.count("\n", 0, max(file_text.find(self.text), 0))
        matched_index = next_index
        indentation = 0
        for line in self.text.split("\n")[:line_number]:
            content = line.strip()
            if not content:
                continue
            for index in range(next_index, len(file_lines)):
                if content in file_lines[index]:
                    matched_index, next_index = index, index + 1
                    indentation = file_lines[index].find(content) - line.find(content)
                    break
        return matched_index + 1, indentation


class _ZensicalFile(NamedTuple):
    """A page of Zensical, with the attributes that we read from one of MkDocs."""

    src_uri: str
    abs_src_path: str
    content_string: str  # with its front matter


class _Warning(NamedTuple):
    """A message, with what is needed to put the messages of a page in order."""

    source_index: int
    line: int
    column: int
    message: str


class FindingLog:
    """Logs the findings of the pages that one converter converts."""

    def __init__(self, md: Markdown, project: Project) -> None:
        self._md = md
        self._project = project
        self._settings = project.settings
        self._text = ""
        self._snippets: list[_Source] = []
        self._messages_not_to_repeat: set[str] = set()
        report_preamble(self._settings, logger.warning, once=True)

    def start_page(self, text: str) -> None:
        """Take note of the Markdown to be converted, before any other preprocessor has run."""
        self._text = text
        self._snippets = []
        self._watch_snippets()

    def _watch_snippets(self) -> None:
        """Patch the snippets extension, once, so that we learn of each file that it inserts."""
        processor = _get_processor(self._md.preprocessors, "snippet")
        if not hasattr(processor, "parse_snippets") or "parse_snippets" in vars(processor):
            return
        parse_snippets = processor.parse_snippets

        def note_and_parse(lines: list[str], path: str = "", *args: Any, **kwargs: Any) -> Any:
            """Record the lines of a snippet's file, and then let the extension parse them."""
            if path:
                self._snippets.append(_Source("\n".join(lines), self._settings, path))
            return parse_snippets(lines, path, *args, **kwargs)

        processor.parse_snippets = note_and_parse

    def get_ignored_rules(self) -> tuple[str, ...]:
        """Return the rules that `per_file_ignores` turns off for the file being converted."""
        if not self._settings.per_file_ignores:
            return ()
        if docstring := self._find_docstring():
            return self._project.list_ignored_rules(docstring.path)
        if path := getattr(self._find_page_file(), "abs_src_path", None):
            return self._project.list_ignored_rules(path)
        return ()

    def warn(self, findings: list[HostFinding]) -> None:
        """Log a warning for each finding, with its file, line and column, in that order."""
        file = self._find_page_file()
        page = _Source(getattr(file, "content_string", self._text), self._settings)
        sources = [self._find_docstring() or page, *self._snippets]
        warnings = []
        for host_finding in findings:
            source, located = _locate(host_finding, sources)
            finding = host_finding.finding
            if source.path and finding.rule in self._project.list_ignored_rules(source.path):
                continue
            line, column = source.find_line_and_column(located)
            place = f"{line}:{column}"
            if source.path:
                place = f"{_shorten_path(source.path)}:{place}"
            elif file:
                place = f"{file.src_uri}:{place}"
            message = f"{place}: {finding.rule} {finding.message}"
            warnings.append(_Warning(sources.index(source), line, column, message))
        warnings.sort(key=lambda warning: (warning.source_index, warning.line, warning.column))
        for warning in warnings:
            if warning.message not in self._messages_not_to_repeat:
                logger.warning("%s", warning.message)
            if sources[warning.source_index].path:  # a snippet or docstring is converted often
                self._messages_not_to_repeat.add(warning.message)

    def _find_page_file(self) -> Any:
        """Return the page's file as MkDocs or Zensical knows it, or None under any other tool."""
        if file := getattr(_get_processor(self._md.treeprocessors, "relpath"), "file", None):
            return file
        context = _get_processor(self._md.preprocessors, "rendering_context")
        if context is None:
            return None
        path = Path(context.config["root_dir"], context.config["docs_dir"], context.page.path)
        try:
            text = path.read_text("utf-8-sig", "replace")
        except OSError:  # a generated page
            text = self._text
        return _ZensicalFile(src_uri=context.page.path, abs_src_path=str(path), content_string=text)

    def _find_docstring(self) -> _Source | None:
        """Return the docstring that mkdocstrings is having converted, or None for a page.

        mkdocstrings converts each docstring by itself, and tells mkdocs-autorefs whose it is.
        """
        hook = getattr(_get_processor(self._md.inlinePatterns, "mkdocs-autorefs"), "hook", None)
        if not hook:
            return None
        context = hook.get_context()
        if context is None or not os.path.isfile(context.filepath):
            return None
        return _Source(self._text, self._settings, str(context.filepath), context.lineno or 1)


def _get_processor(registry: Any, name: str) -> Any:
    """Return the processor of that name in one of Python-Markdown's registries, or None."""
    if name in registry:
        return registry[name]
    return None


def _locate(host_finding: HostFinding, sources: list[_Source]) -> tuple[_Source, Finding]:
    """Return the source that a finding lies in, and the finding with its offset there."""
    for source in sources:
        if exact := source.locator.claim(host_finding.id):
            return source, exact
    finding = host_finding.finding
    for source in reversed(sources):
        if finding.text in source.text:
            return source, source.locator.guess(finding)
    return sources[0], sources[0].locator.guess(finding)


def _shorten_path(path: str) -> str:
    """Return a path relative to the working folder if it lies below that, and else in full."""
    return os.path.abspath(path).removeprefix(os.getcwd() + os.sep)
