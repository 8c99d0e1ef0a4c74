"""Log Python-Markdown's findings where their author typed them: page, snippet or docstring."""

import logging
import os
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from markdown import Markdown

from ..documents import placed
from ..linting.items import FindingId
from ..model import Finding
from ..project import Project
from ..quantities import report_preamble
from ..settings import Settings
from .locator import Locator
from .tree_page import HostFinding

# mkdocs build --strict counts the warnings of its own loggers alone.
logger = logging.getLogger("mkdocs.extensions.siunits")


class _Source:
    """Markdown that is a whole page, or was cut from the file `path` at or below line `first`."""

    def __init__(self, text: str, settings: Settings, path: str = "", first: int = 1) -> None:
        self.text, self.settings, self.path, self.first = text, settings, path, first

    @cached_property
    def locator(self) -> Locator:
        return Locator(self.text, "markdown", self.settings)

    def place(self, found: Finding) -> tuple[int, int]:
        (found,) = placed([found], self.text)
        if not self.path:
            return found.line, found.column
        try:
            whole = Path(self.path).read_text("utf-8-sig", "replace")
        except OSError:  # a snippet from the web
            return found.line, found.column
        lines, shift = whole.split("\n"), 0
        number = self.first - 1 or whole.count("\n", 0, max(whole.find(self.text), 0))
        at = number
        for line in self.text.split("\n")[: found.line]:  # each may have lost its indentation
            below = (n for n in range(number, len(lines)) if line.strip() in lines[n])
            if line.strip() and (match := next(below, None)) is not None:
                at, number = match, match + 1
                shift = lines[at].find(line.strip()) - line.find(line.strip())
        return at + 1, found.column + shift


class _ZensicalFile(NamedTuple):
    """A page of Zensical, with the attributes that we read from one of MkDocs."""

    src_uri: str
    abs_src_path: str
    content_string: str  # with its front matter


class Log:
    def __init__(self, md: Markdown, project: Project) -> None:
        self.md, self.project, self.settings = md, project, project.settings
        report_preamble(self.settings, logger.warning, once=True)
        self._text = ""
        self._snippets: list[_Source] = []
        self._logged = set[str]()

    def start(self, text: str) -> None:
        """Call it before the other preprocessors, with all that is to be converted."""
        self._text, self._snippets = text, []
        snippets = _registered(self.md.preprocessors, "snippet")
        if hasattr(snippets, "parse_snippets") and "parse_snippets" not in vars(snippets):
            parse = snippets.parse_snippets

            def note_and_parse(lines: list[str], path: str = "", *more: Any, **named: Any) -> Any:
                if path:
                    self._snippets.append(_Source("\n".join(lines), self.settings, path))
                return parse(lines, path, *more, **named)

            snippets.parse_snippets = note_and_parse

    def ignored_here(self) -> tuple[str, ...]:
        """The rules that are off for the file that is being converted, if it is known."""
        if not self.settings.per_file_ignores:
            return ()
        docstring = self._docstring()
        path = docstring.path if docstring else getattr(self._file(), "abs_src_path", None)
        return self.project.ignored_in(path) if path else ()

    def _file(self) -> Any:
        """Return the page's file as MkDocs or Zensical knows it, or None under any other tool."""
        if file := getattr(_registered(self.md.treeprocessors, "relpath"), "file", None):
            return file
        context = _registered(self.md.preprocessors, "rendering_context")
        if context is None:
            return None
        path = Path(context.config["root_dir"], context.config["docs_dir"], context.page.path)
        try:
            text = path.read_text("utf-8-sig", "replace")
        except OSError:  # a generated page
            text = self._text
        return _ZensicalFile(src_uri=context.page.path, abs_src_path=str(path), content_string=text)

    def warn(self, findings: list[HostFinding]) -> None:
        file = self._file()
        page = _Source(getattr(file, "content_string", self._text), self.settings)
        sources = [self._docstring() or page, *self._snippets]
        warnings = []
        for found, finding_id in findings:
            source, located = _located(found, finding_id, sources)
            if source.path and found.rule in self.project.ignored_in(source.path):
                continue
            name = _short(source.path) if source.path else file.src_uri if file else ""
            warnings.append((sources.index(source), source.place(located), name, found))
        for index, (line, column), name, found in sorted(warnings, key=lambda each: each[:2]):
            place = f"{name}:{line}:{column}" if name else f"{line}:{column}"
            message = f"{place}: {found.rule} {found.message}"
            if message not in self._logged:
                logger.warning("%s", message)
            if sources[index].path:  # a summary repeats a docstring, and a page a snippet
                self._logged.add(message)

    def _docstring(self) -> _Source | None:
        """mkdocstrings converts each by itself, and tells mkdocs-autorefs whose it is."""
        hook = getattr(_registered(self.md.inlinePatterns, "mkdocs-autorefs"), "hook", None)
        context = hook.get_context() if hook else None
        if context is None or not os.path.isfile(context.filepath):
            return None
        return _Source(self._text, self.settings, str(context.filepath), context.lineno or 1)


def _registered(registry: Any, name: str) -> Any:
    return registry[name] if name in registry else None  # noqa: SIM401 (it has no get)


def _located(
    found: Finding, finding_id: FindingId, sources: list[_Source]
) -> tuple[_Source, Finding]:
    for source in sources:
        if known := source.locator.claim(finding_id):
            return source, known
    source = next((each for each in sources[::-1] if found.text in each.text), sources[0])
    return source, source.locator.guess(found)


def _short(path: str) -> str:
    return os.path.abspath(path).removeprefix(os.getcwd() + os.sep)
