"""As little of an editor as it takes to time the language server, and the timing of its actions."""

import json
import subprocess
import time

from .measure import BIN, Cost, in_turns

_LINEAR = 15  # ten times the input may take this many times as long; quadratic would take 100
_CAPABILITIES = {
    "textDocument": {
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
            "dataSupport": True,
            "resolveSupport": {"properties": ["edit"]},
        }
    }
}


class Editor:
    def __init__(self, uri):
        self.uri, self.version = uri, 0

    def __enter__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.server = subprocess.Popen([BIN / "siunits", "server"], **pipes)
        self._exchange(id=1, method="initialize", params={"capabilities": _CAPABILITIES})
        self.open("")
        return self

    def __exit__(self, *_):
        self.server.kill()
        self.server.wait()

    def open(self, text):
        """Have the text checked at once, without the pause that follows a change."""
        document = {"uri": self.uri, "languageId": "rst", "version": 0, "text": text}
        return self._exchange(method="textDocument/didOpen", params={"textDocument": document})

    def type(self, text):
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        params = {"textDocument": document, "contentChanges": [{"text": text}]}
        published = self._exchange(method="textDocument/didChange", params=params)
        if not published["params"]["diagnostics"]:
            raise SystemExit("the server found nothing")

    def ask_for_actions(self, last_line):
        """Return the code actions for the lines from the first to this one."""
        start, end = {"line": 0, "character": 0}, {"line": last_line + 1, "character": 0}
        params = {
            "textDocument": {"uri": self.uri},
            "range": {"start": start, "end": end},
            "context": {"diagnostics": []},
        }
        actions = self._exchange(id=2, method="textDocument/codeAction", params=params)["result"]
        if not actions:
            raise SystemExit("the server offered nothing")
        return actions

    def resolve(self, action):
        return self._exchange(id=3, method="codeAction/resolve", params=action)["result"]["edit"]

    def _exchange(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()
        headers = dict(line.split(b": ") for line in iter(self.server.stdout.readline, b"\r\n"))
        return json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))


def _timed(request, *arguments):
    """Return a function that measures the request by the clock, as its user would."""

    def measure():
        start = time.perf_counter()
        request(*arguments)
        return Cost(time.perf_counter() - start)

    return measure


def actions(folder, rounds):
    """Code actions beside a check in a changelog of 120 kB, and a check of a long line."""
    entry = "- Wait 100ms for the *bus*, see :issue:`12`.\n" + "- Fix ``a()`` in the parser.\n" * 9
    changelog = "".join(f"{entry}\nRelease {n}\n-----------\n\n" for n in range(365))
    with Editor((folder / "page.rst").as_uri()) as editor:
        check, one, every = in_turns(
            rounds,
            _timed(editor.open, changelog),
            _timed(editor.ask_for_actions, 0),
            _timed(editor.ask_for_actions, changelog.count("\n")),
        )
        yield f"a check: {check}; the actions for one line: {one}", one.amount <= check.amount
        yield f"the actions with all selected: {every}", every.amount <= check.amount
        (proof,) = in_turns(rounds, _timed(editor.resolve, editor.ask_for_actions(0)[0]))
        yield f"the proof of the action that is chosen: {proof}", True

        lines = ("é " + "It takes 10ms, " * count for count in (500, 5000))
        short, long = in_turns(rounds, *(_timed(editor.open, line) for line in lines))
    ratio = long.amount / short.amount
    yield f"a line that is not ASCII: {short}, then {long}: {ratio:.1f} times", ratio <= _LINEAR
