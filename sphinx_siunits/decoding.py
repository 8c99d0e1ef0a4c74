"""What a file's first bytes say of its encoding."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def marked_encoding(data: bytes) -> tuple[bytes, str | None]:
    """The byte-order mark, if there is one, and the encoding that it stands for."""
    return next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", None))


def unmarked_utf16(data: bytes) -> str | None:
    head = data[:200]
    if b"\0" not in head or len(data) % 2:
        return None
    even, odd = head[::2].count(0), head[1::2].count(0)
    if min(even, odd) == 0 and max(even, odd) > len(head) * 0.4:
        return "utf-16-le" if odd else "utf-16-be"
    return None
