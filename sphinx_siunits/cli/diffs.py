"""Write the fixes of a file as a unified diff that `patch -p0` applies."""

import os
import re
from io import BytesIO

from .files import SourceFile

_CONTROL_CHARACTER = r"[\x00-\x1f\x7f-\x9f]"


def make_diff(name: str, source_file: SourceFile, fixed_text: str) -> bytes:
    """Return the diff in the file's own bytes, or in UTF-8 if patch cannot read those."""
    from difflib import diff_bytes, unified_diff

    if source_file.encoding.startswith(("utf-16", "utf-32")):
        old, new = source_file.text.encode(), fixed_text.encode()
    else:
        old, new = source_file.data, source_file.encode(fixed_text)
    label = _make_label(name)
    old_lines, new_lines = BytesIO(old).readlines(), BytesIO(new).readlines()
    lines = []
    for line in diff_bytes(unified_diff, old_lines, new_lines, label, label):
        lines.append(line)
        if not line.endswith(b"\n"):
            lines.append(b"\n\\ No newline at end of file\n")
    return b"".join(lines)


def _make_label(name: str) -> bytes:
    """Return the file's name as a diff's header needs it."""
    name = name.replace(os.sep, "/")
    if re.search(_CONTROL_CHARACTER, name):  # quoted as in C, which git and patch both read
        escaped = re.sub(rb"[^\w./-]", lambda byte: b"\\%03o" % byte[0][0], os.fsencode(name))
        return b'"' + escaped + b'"'
    if " " in name:
        name += "\t"  # patch needs it to find the name's end
    return os.fsencode(name)
