"""The public functions touch no global state, and so can run beside a build in another thread."""

import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

from docutils import nodes
from docutils.core import publish_doctree
from docutils.parsers.rst import directives, roles

from sphinx_siunits import fix

PAGE = ".. note:: It takes 5ms, :sub:`a`.\n\n- .. tip:: It is 6mm.\n"
MODULE = '"""It takes 5ms, \\d."""\n'


def global_state():
    return (
        directives.directive,
        roles.role,
        dict(directives._directives),
        dict(roles._roles),
        id(warnings.filters),
        list(warnings.filters),
    )


def test_nothing_global_changes_at_any_moment_of_a_fix():
    fix(PAGE, "rst"), fix(MODULE, "python")  # for their imports
    roles.register_local_role("", roles.code_role)  # a build's default role
    before, changes = global_state(), []

    def watch(frame, event, argument):
        if global_state() != before:
            changes.append(frame.f_code.co_name)

    sys.setprofile(watch)
    try:
        results = fix(PAGE, "rst"), fix(MODULE, "python")
    finally:
        sys.setprofile(None)
    assert all("5 ms" in result for result in results)
    assert changes == []


def test_a_build_in_another_thread_keeps_its_directives():
    with ThreadPoolExecutor(2) as pool:
        fixes = [pool.submit(fix, PAGE * 100, "rst") for _ in range(4)]
        while not all(future.done() for future in fixes):
            tree = publish_doctree(PAGE)
            assert tree.next_node(nodes.note)
            assert tree.next_node(nodes.subscript)
    expected = PAGE.replace("5ms", "5 ms").replace("6mm", "6 mm") * 100
    assert [future.result() for future in fixes] == [expected] * 4


def test_a_declared_encoding_holds_for_the_function_too():
    module = '# coding: ascii\n"""It is 25 deg C."""\n'
    assert fix(module, "python") == module
