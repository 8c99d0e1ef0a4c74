"""Every host prints the same text and reports the same rules."""

import io
import json
import logging
import re
from collections import defaultdict

import markdown
import pytest
from docutils.core import publish_parts
from markdown_it import MarkdownIt

from sphinx_siunits import Settings, register_role, siunits_plugin
from sphinx_siunits.hosts.preprocessor import preprocessed

from ..forms import HOSTILE
from ..support import Project, cases, plain, soup

GROUPS = defaultdict(list)
for case in cases("marked"):
    if case["group"] in ("core", "rules", "macros") and "unicode" in case:
        GROUPS[json.dumps(case.get("settings", {}))].append(
            (case["input"], case["unicode"], case["rules"])
        )
GROUPS["{}"] += [(text, text, None) for text in HOSTILE]


def myst(texts):
    return "".join(f"Is {{si}}`{text}`\n\n" for text in texts)


def rst(texts):
    return "".join(f"Is :si:`{text}`\n\n" for text in texts)


def sphinx(name, source):
    def host(texts, values, folder, caplog):
        project = Project(folder)
        project.configure(**{f"siunits_{name}": value for name, value in values.items()})
        project.write(name, source(texts))
        build = project.build()
        return str(build.body()), [warning[1:] for warning in build.warnings]

    return host


def markdown_it(texts, values, folder, caplog):
    env = {}
    html = MarkdownIt().use(siunits_plugin, **values).render(myst(texts), env)
    return html, [(found.line, found.rule) for found in env["siunits"]]


def python_markdown(texts, values, folder, caplog):
    with caplog.at_level(logging.WARNING):
        html = markdown.markdown(
            myst(texts),
            extensions=["siunits", "extra", "smarty"],
            extension_configs={"siunits": values},
        )
    places = (re.match(r"(\d+):\d+: (\S+)", message) for message in caplog.messages)
    return html, [(int(place[1]), place[2]) for place in places]


def docutils(texts, values, folder, caplog):
    register_role(Settings(**values))
    stream = io.StringIO()
    body = publish_parts(
        rst(texts), writer_name="html5", settings_overrides={"warning_stream": stream}
    )["body"]
    places = re.findall(r":(\d+): \(WARNING/2\) .* \[siunits\.(.*)\]", stream.getvalue())
    return body, [(int(line), rule) for line, rule in places]


def preprocessor(target):
    def host(texts, values, folder, caplog):
        source, findings = preprocessed(myst(texts), target, Settings(**values))
        reader = MarkdownIt("commonmark", {"typographer": True})
        html = reader.enable(["replacements", "smartquotes", "strikethrough"]).render(source)
        return html, [(found.line, found.rule) for found in findings]

    return host


HOSTS = {
    "sphinx-rst": sphinx("index.rst", rst),
    "sphinx-myst": sphinx("index.md", myst),
    "markdown-it": markdown_it,
    "python-markdown": python_markdown,
    "docutils": docutils,
    "render-html": preprocessor("html"),
    "render-unicode": preprocessor("unicode"),
}


def visible(text):
    """HTML parts digit groups by a margin, so that the text has no space there."""
    return re.sub(r"(?<=[0-9]) (?=[0-9])", "", plain(text))


@pytest.mark.filterwarnings("ignore:Argument:PendingDeprecationWarning")
@pytest.mark.parametrize("settings", GROUPS)
@pytest.mark.parametrize("host", HOSTS)
def test_same_text_and_rules(host, settings, tmp_path, caplog):
    texts, printed, rules = zip(*GROUPS[settings], strict=True)
    html, findings = HOSTS[host](texts, json.loads(settings), tmp_path, caplog)
    paragraphs = [visible(p.text) for p in soup(html).select("p") if p.text.startswith("Is ")]
    assert paragraphs == [visible(f"Is {text}") for text in printed]
    for index, expected in enumerate(rules):
        seen = sorted({rule for line, rule in findings if line == 2 * index + 1})
        assert seen == expected or (expected is None and seen in (["syntax"], ["unknown-unit"]))
