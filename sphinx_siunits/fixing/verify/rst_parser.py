"""A docutils parser with directives and roles of its own, which touches no global state.

docutils looks up directives and roles in tables that the whole process shares, and its `Parser`
resets the default role there. A build in another thread depends on those tables, so this module
runs docutils' state machine itself, with states that ask the caller instead.
"""

from collections.abc import Callable
from copy import copy
from typing import Any, ClassVar

from docutils import frontend, nodes, statemachine, utils
from docutils.parsers import rst
from docutils.parsers.rst import states

DirectiveLookup = Callable[[str], type[rst.Directive]]  # takes the directive's name
RoleHandler = Callable[[str, str], nodes.Node]  # takes the role's name and its text

_SILENT = 5  # above the level of every message
_DEFAULT_OPTIONS = frontend.get_default_settings(rst.Parser)


def parse(source: str, find_directive: DirectiveLookup, run_role: RoleHandler) -> nodes.document:
    """Return the tree of a reST source. No file is read, and no transform runs."""
    options = copy(_DEFAULT_OPTIONS)
    options.report_level = options.halt_level = _SILENT
    options.file_insertion_enabled = options.raw_enabled = False
    options.find_directive = find_directive
    document = utils.new_document("", options)

    def interpret(raw: str, text: str, role: str, line: int) -> tuple[list[nodes.Node], list[Any]]:
        """Return the node for a role without looking the role up, so that any name is accepted."""
        return [run_role(role, text)], []

    inliner: Any = states.Inliner()  # a subclass would not work: it reads its own class's dict
    inliner.interpreted = interpret
    lines = statemachine.string2lines(source, options.tab_width, convert_whitespace=True)
    machine: Any = states.RSTStateMachine(_STATE_CLASSES, "Body")
    machine.run(lines, document, inliner=inliner)
    return document


def _run_directive(state: Any, match: Any, **option_presets: Any) -> Any:
    """Do what `Body.directive` does, with the look-up that was given to `parse`."""
    name = match[1]
    directive = state.document.settings.find_directive(name)
    return state.run_directive(directive, match, name, option_presets)


def _copy_explicit_markup() -> Any:
    """Return docutils' table of explicit markup, with our function for directives."""
    body: Any = states.Body
    explicit = copy(body.explicit)
    explicit.constructs = [
        (_run_directive if method is body.directive else method, pattern)
        for method, pattern in explicit.constructs
    ]
    return explicit


class _PrivateState:
    """A mixin that keeps a state, and every state machine that it starts, to our directives."""

    directive = _run_directive
    explicit = _copy_explicit_markup()
    nested_sm_cache: ClassVar[list[Any]] = []  # docutils' own is shared with every other parser

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.nested_sm_kwargs = {"state_classes": _STATE_CLASSES, "initial_state": "Body"}


# States refer to each other by the names of their classes.
_STATE_CLASSES: Any = [
    type(state.__name__, (_PrivateState, state), {}) for state in states.state_classes
]
