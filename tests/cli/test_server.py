"""The language server, through a real client."""

import asyncio
import sys

import pytest
import pytest_lsp
from lsprotocol import types as lsp
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from ..support import plain, run

COMMAND = [sys.executable, "-m", "sphinx_siunits", "server", "--stdio", "--clientProcessId=1"]


class Editor:
    def __init__(self, client, folder):
        self.client, self.folder = client, folder

    async def _published(self, send, params):
        published = self.client.protocol.wait_for_notification(
            lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
        )
        send(params)
        return (await asyncio.wait_for(asyncio.wrap_future(published), 60)).diagnostics

    async def open(self, name, text, language="", uri=None):
        self.uri, self.text = uri or (self.folder / name).as_uri(), text
        params = lsp.DidOpenTextDocumentParams(lsp.TextDocumentItem(self.uri, language, 1, text))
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

    async def offers(self, span, only=None):
        context = lsp.CodeActionContext([], only)
        params = lsp.CodeActionParams(lsp.TextDocumentIdentifier(self.uri), span, context)
        return await self.client.text_document_code_action_async(params)

    async def actions(self, span, only=None):
        """The text that each would leave, or None if it has no edit."""
        texts = {}
        for offer in await self.offers(span, only):
            action = await self.client.code_action_resolve_async(offer) if offer.data else offer
            texts[action.title] = action.edit and self.edited(action.edit)
        return texts

    async def ignore(self, diagnostic):
        actions = await self.actions(diagnostic.range)
        (text,) = (text for title, text in actions.items() if title.startswith("Ignore"))
        return text

    def edited(self, edit):
        edits = edit.changes[self.uri] if edit.changes else edit.document_changes[0].edits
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
    yield
    await lsp_client.shutdown_session()


async def start(client, folder, capabilities):
    workspace = [lsp.WorkspaceFolder(folder.as_uri(), "project")]
    await client.initialize_session(lsp.InitializeParams(capabilities, workspace_folders=workspace))
    return Editor(client, folder)


@pytest.fixture
async def editor(client, tmp_path):
    return await start(client, tmp_path, client_capabilities("visual-studio-code"))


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
        ("a.rst", ".. _a:\n\nAt 5mm\n------\n", ".. ORDER\n\n.. _a:\n\nAt 5mm\n------\n"),
        ("a.rst", ".. index:: a\n\nAt 5mm.\n", ".. ORDER\n\n.. index:: a\n\nAt 5mm.\n"),
        ("a.rst", "a\n  x\n\nb\n  at 5mm\n", ".. ORDER\n\na\n  x\n\nb\n  at 5mm\n"),
        ("a.rst", "A.\r\n\r\nAt 5mm.\r\n", "A.\r\n\r\n.. ORDER\r\n\r\nAt 5mm.\r\n"),
        ("a.md", "# At 5mm {#id}\n", "<!-- ORDER -->\n# At 5mm {#id}\n"),
        ("a.qmd", "# At 5mm #\n", "<!-- ORDER -->\n# At 5mm #\n"),
        ("a.md", "| a |\n|-|\n| 5mm {: .x } |", "| a |\n|-|\n| 5mm <!-- ORDER --> {: .x } |"),
        ("a.md", "At 5mm `a\nb`.\n", "<!-- ORDER -->\nAt 5mm `a\nb`.\n"),
        ("a.md", "<p>At 5mm</p>\n", "<p>At 5mm</p> <!-- ORDER -->\n"),
    ],
)
async def test_ignoring_in_each_format(editor, name, text, ignored):
    (found,) = await editor.open(name, text)
    result = await editor.ignore(found)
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


async def test_hover_shows_the_help_of_a_broken_rule(editor):
    await editor.open("a.rst", "Wait 100ms.")
    place = lsp.HoverParams(lsp.TextDocumentIdentifier(editor.uri), lsp.Position(0, 7))
    found = await editor.client.text_document_hover_async(place)
    assert found.contents.value.startswith("missing-space: A space separates")
    assert "\nFix: The fix is safe" in found.contents.value


async def test_hover_shows_a_named_value(editor):
    await editor.open("a.rst", "It is :si:`|low| to |high|`.\n\n.. |low| replace:: 1800 mV\n")
    await editor.save_settings('values = { high = "3.6 V" }')
    place = lsp.HoverParams(lsp.TextDocumentIdentifier(editor.uri), lsp.Position(0, 12))
    found = await editor.client.text_document_hover_async(place)
    assert plain(found.contents.value).startswith("Unicode: 1800 mV to 3.6 V\n")


async def test_settings_are_read_again_and_bad_ones_are_a_message(editor):
    assert not await editor.open("a.md", "Up 50%.")
    assert len(await editor.save_settings('profile = "iso"')) == 1
    assert not await editor.save_settings("profile = ")
    await editor.type("Up 60%.")
    (message,) = editor.client.messages
    assert "siunits.toml" in message.message
    assert not await editor.save_settings('profile = "iso"\nexclude = ["a.md"]')


async def test_a_label_still_works_after_ignore(editor, project):
    (found,) = await editor.open("a.rst", "See :ref:`a`.\n\n.. _a:\n\nWait 100ms\n----------\n")
    project.configure(siunits_prose="warn")
    project.write("index.rst", await editor.ignore(found))
    assert project.build().log == ""


async def test_a_second_ignore_keeps_the_first_at_work(editor):
    first, _ = await editor.open("a.rst", "It is 5mm at 10 KHz.\n")
    (second,) = await editor.type(await editor.ignore(first))
    assert not await editor.type(await editor.ignore(second))


async def test_an_edit_that_fails_the_proof_is_explained(editor):
    (found,) = await editor.open("a.md", "Text `a\nb` at 5mm `c\nd`.\n")
    assert await editor.ignore(found) is None
    assert "No comment can go on line 2" in editor.client.messages[-1].message


async def test_edits_are_resolved_lazily_for_the_version_that_was_offered(editor):
    (found,) = await editor.open("a.md", "It is 5mm.")
    offers = await editor.offers(found.range)
    assert [offer.edit for offer in offers] == [None] * 3
    action = await editor.client.code_action_resolve_async(offers[0])
    assert action.edit.document_changes[0].text_document.version == 1
    await editor.type("Now it is 5mm.")
    assert (await editor.client.code_action_resolve_async(offers[0])).edit is None
    assert "has changed" in editor.client.messages[-1].message


async def test_a_client_without_literals_gets_commands(client, tmp_path):
    applied = asyncio.get_running_loop().create_future()

    @client.feature(lsp.WORKSPACE_APPLY_EDIT)
    def apply(params):
        applied.set_result(params.edit)
        return lsp.ApplyWorkspaceEditResult(applied=True)

    workspace = lsp.WorkspaceClientCapabilities(apply_edit=True)
    editor = await start(client, tmp_path, lsp.ClientCapabilities(workspace=workspace))
    (found,) = await editor.open("a.md", "It is 5mm.")
    offer, *_ = await editor.offers(found.range)
    assert isinstance(offer, lsp.Command)
    params = lsp.ExecuteCommandParams(offer.command, offer.arguments)
    await client.workspace_execute_command_async(params)
    edit = await asyncio.wait_for(applied, 60)
    assert (editor.edited(edit), edit.document_changes) == ("It is 5 mm.", None)


async def test_a_client_that_cannot_resolve(client, tmp_path):
    capabilities = client_capabilities("visual-studio-code")
    capabilities.text_document.code_action.resolve_support = None
    editor = await start(client, tmp_path, capabilities)
    (found,) = await editor.open("a.md", "It is 5mm.")
    assert editor.edited((await editor.offers(found.range))[0].edit) == "It is 5 mm."
    await editor.type("It is 5mm.\n\n" + "Words. " * 2000)
    offer, *_ = await editor.offers(found.range)
    assert "siunits.apply" in str(offer.command)


async def test_a_kind_matches_by_whole_parts(editor):
    (found,) = await editor.open("a.md", "It is 5mm.")
    assert not await editor.offers(found.range, ["source.fix"])
    assert len(await editor.offers(found.range, ["source"])) == 1


async def test_a_burst_of_changes_is_coalesced(editor):
    await editor.open("a.md", "Fine.")
    publications = []
    handlers = editor.client.protocol.fm.features
    handlers[lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = lambda params: publications.append(params)
    published = editor.client.protocol.wait_for_notification(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    for version in range(2, 12):
        document = lsp.VersionedTextDocumentIdentifier(version, editor.uri)
        change = lsp.TextDocumentContentChangeWholeDocument(f"It is {version}mm.")
        editor.client.text_document_did_change(lsp.DidChangeTextDocumentParams(document, [change]))
    # The first change may be checked alone, and a loaded machine may stall inside the burst.
    await asyncio.wait_for(asyncio.wrap_future(published), 60)
    await editor.offers(lsp.Range(lsp.Position(0, 0), lsp.Position(0, 1)))  # it checks what is due
    versions = [params.version for params in publications]
    assert versions[-1] == 11
    assert len(versions) <= 4


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("doc.txt", "restructuredtext", "At 5mm::\n\n   wait 6ms\n"),
        ("n.ipynb", "markdown", "It is 5mm."),
        ("a.rst", "plaintext", "At 5mm::\n\n   wait 6ms\n"),
        ("a.mdx", "markdown", "At 5mm {wait(' 6ms ')}\n"),
    ],
)
async def test_the_language_wins_unless_the_suffix_is_more_exact(editor, name, language, text):
    assert len(await editor.open(name, text, language)) == 1


async def test_a_cell_has_the_settings_of_its_notebook(editor, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/siunits.toml").write_text('allow = ["5mm"]\nexclude = ["old.ipynb"]')
    folder = (tmp_path / "sub").as_uri().replace("file://", "vscode-notebook-cell:")
    assert len(await editor.open("", "5mm, 6mm", "markdown", f"{folder}/n.ipynb#W0")) == 1
    assert not await editor.open("", "6mm", "markdown", f"{folder}/old.ipynb#W0")


async def test_the_workspace_folder_is_the_project(editor, tmp_path):
    (tmp_path / "vendor/q").mkdir(parents=True)
    (tmp_path / "vendor/q/siunits.toml").touch()
    (tmp_path / "siunits.toml").write_text('exclude = ["vendor"]\nallow = ["5mm"]')
    assert not await editor.open("vendor/q/a.md", "It is 6mm.")
    assert len(await editor.open("", "5mm, 6mm", "markdown", "untitled:Untitled-1")) == 1


def test_without_the_extra():
    code = "import sys; sys.modules['pygls'] = None; from sphinx_siunits.cli import main; main()"
    done = run(sys.executable, "-c", code, "server")
    assert (done.returncode, len(done.err.splitlines()), "[lsp]" in done.err) == (2, 1, True)
