"""As little of an editor as it takes to time the language server."""

import json
import subprocess

from .measure import BIN


class Editor:
    def __init__(self, uri):
        self.uri, self.version = uri, 0

    def __enter__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.server = subprocess.Popen([BIN / "siunits", "server"], **pipes)
        self._exchange(id=1, method="initialize", params={"capabilities": {}})
        document = {"uri": self.uri, "languageId": "rst", "version": 0, "text": ""}
        self._exchange(method="textDocument/didOpen", params={"textDocument": document})
        return self

    def __exit__(self, *_):
        self.server.kill()
        self.server.wait()

    def type(self, text):
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        params = {"textDocument": document, "contentChanges": [{"text": text}]}
        if not self._exchange(method="textDocument/didChange", params=params)["params"][
            "diagnostics"
        ]:
            raise SystemExit("the server found nothing")

    def _exchange(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()
        headers = dict(line.split(b": ") for line in iter(self.server.stdout.readline, b"\r\n"))
        return json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))
