"""The language server, through a real client."""

import asyncio
import sys

import pytest
import pytest_lsp
from lsprotocol import types as lsp
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from ..support import plain, run

COMMAND = [sys.executable, "-m", "sphinx_siunits", "server"]


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder = client, folder

    async def _published(self, send, params):
        published = self.client.protocol.wait_for_notification(
            lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
        )
        send(params)
        return (await asyncio.wait_for(asyncio.wrap_future(published), 60)).diagnostics

    async def open(self, name, text):
        self.uri, self.text = (self.folder / name).as_uri(), text
        params = lsp.DidOpenTextDocumentParams(lsp.TextDocumentItem(self.uri, "", 1, text))
        return await self._published(self.client.text_document_did_open, params)

    async def type(self, text):
        self.text, change = text, lsp.TextDocumentContentChangeWholeDocument(text)
        params = lsp.DidChangeTextDocumentParams(
            lsp.VersionedTextDocumentIdentifier(2, self.uri), [change]
        )
        return await self._published(self.client.text_document_did_change, params)

    async def save_settings(self, text):
        path = self.folder / "siunits.toml"
        path.write_text(text)
        event = lsp.FileEvent(path.as_uri(), lsp.FileChangeType.Changed)
        params = lsp.DidChangeWatchedFilesParams([event])
        return await self._published(self.client.workspace_did_change_watched_files, params)

    async def actions(self, span, only=None):
        """The text that each would leave."""
        context = lsp.CodeActionContext([], only)
        params = lsp.CodeActionParams(lsp.TextDocumentIdentifier(self.uri), span, context)
        found = await self.client.text_document_code_action_async(params)
        return {action.title: self._edited(action.edit.changes[self.uri]) for action in found}

    def _edited(self, edits):
        lines = [line.encode("utf-16-le") for line in self.text.splitlines(True)]

        def offset(position):
            return sum(map(len, lines[: position.line])) + 2 * position.character

        data = b"".join(lines)
        for edit in reversed(edits):
            start, end = offset(edit.range.start), offset(edit.range.end)
            data = data[:start] + edit.new_text.encode("utf-16-le") + data[end:]
        return data.decode("utf-16-le")


@pytest_lsp.fixture(config=ClientServerConfig(server_command=COMMAND))
async def client(lsp_client: LanguageClient):
    lsp_client.feature(lsp.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    capabilities = client_capabilities("visual-studio-code")
    await lsp_client.initialize_session(lsp.InitializeParams(capabilities))
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client, tmp_path):
    return Editor(client, tmp_path)


async def test_diagnostics_follow_the_typing(editor):
    assert not await editor.open("é a.md", "Fine.")
    (found,) = await editor.type("Fine.\r\n😀 日本 is 5mm.")
    assert (found.code, found.range) == (
        "missing-space",
        lsp.Range(lsp.Position(1, 9), lsp.Position(1, 12)),
    )


async def test_quick_fixes(editor):
    first, *_ = await editor.open("a.md", "😀 64KB and 5mm.\n")
    assert await editor.actions(first.range) == {
        'Write "64 KB"': "😀 64 KB and 5mm.\n",
        'Write "64 KiB"': "😀 64 KiB and 5mm.\n",
        'Write "64 kB"': "😀 64 kB and 5mm.\n",
        "Ignore this line": "😀 64KB and 5mm. <!-- siunits: ignore missing-space, wrong-case -->\n",
        "Make all safe fixes": "😀 64 KB and 5 mm.\n",
    }
    assert list(await editor.actions(first.range, ["source.fixAll"])) == ["Make all safe fixes"]


@pytest.mark.parametrize(
    ("name", "text", "ignored"),
    [
        ("a.rst", "A\n\n- b\n\n- c\n\n  5mm\n", "A\n\n.. ORDER\n\n- b\n\n- c\n\n  5mm\n"),
        ("a.md", "| a |\n|---|\n| 5mm |\n", "| a |\n|---|\n| 5mm <!-- ORDER --> |\n"),
        ("a.mdx", "It is 5mm.\n", "It is 5mm. {/* ORDER */}\n"),
        ("a.py", '"""It is 5mm.\n"""\n', '"""It is 5mm.\n"""  # ORDER\n'),
    ],
)
async def test_ignoring_in_each_format(editor, name, text, ignored):
    (found,) = await editor.open(name, text)
    actions = await editor.actions(found.range)
    (result,) = (text for title, text in actions.items() if title.startswith("Ignore"))
    assert result == ignored.replace("ORDER", "siunits: ignore missing-space")
    assert not await editor.type(result)


async def test_a_quick_fix_realigns_its_table(editor):
    (found,) = await editor.open("a.rst", "+-----+\n| 5mm |\n+-----+\n")
    assert (await editor.actions(found.range))['Write "5 mm"'] == "+------+\n| 5 mm |\n+------+\n"


async def test_hover(editor):
    await editor.open("a.rst", "It is :si:`4.7 kOhm`.")
    document = lsp.TextDocumentIdentifier(editor.uri)
    hover = editor.client.text_document_hover_async
    found = await hover(lsp.HoverParams(document, lsp.Position(0, 12)))
    assert plain(found.contents.value) == "Unicode: 4.7 kΩ\nASCII: 4.7 kOhm\nWords: 4.7 kilohms"
    assert await hover(lsp.HoverParams(document, lsp.Position(0, 1))) is None


async def test_settings_are_read_again_and_bad_ones_are_a_message(editor):
    assert not await editor.open("a.md", "Up 50%.")
    assert len(await editor.save_settings('profile = "iso"')) == 1
    assert not await editor.save_settings("profile = ")
    await editor.type("Up 60%.")
    (message,) = editor.client.messages
    assert "siunits.toml" in message.message
    assert not await editor.save_settings('profile = "iso"\nexclude = ["a.md"]')


def test_without_the_extra():
    code = "import sys; sys.modules['pygls'] = None; from sphinx_siunits.cli import main; main()"
    done = run(sys.executable, "-c", code, "server")
    assert (done.returncode, len(done.err.splitlines()), "[lsp]" in done.err) == (2, 1, True)
