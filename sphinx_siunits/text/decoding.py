"""Work out a file's encoding from its contents."""

import codecs

from .patterns import regex

# The mark of UTF-32-LE starts with that of UTF-16-LE, so it must be tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_SIZE = 200
_LEAST_SHARE_OF_ZEROS = 0.4  # in UTF-16, every second byte of Latin text is zero

# In these, the second byte of a character may be that of an ASCII letter or punctuation mark.
_DOUBLE_BYTE_ENCODINGS = ("cp932", "gb18030", "cp950", "cp949")
_SECOND_BYTE_IS_MARKUP = regex(r"[\x81-\xfe][@\[\\\]^_`{|}~]")
_TWO_DOUBLE_BYTES = regex(r"(?:[\x81-\xfe][\x40-\xfe]){2}")
_WORD_OF_ANOTHER_SCRIPT = regex(r"[\x80-\xff]{4}")

_CODING_DECLARATION = regex(
    r"(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??"  # it may follow one comment or blank line
    r"[ \t\f]*#[^\r\n]*?coding[:=][ \t]*(?P<name>[-\w.]+)"
)
_LINE_END_SUFFIXES = regex(r"-(?:unix|dos|mac)\Z")  # as Emacs writes them


def read_byte_order_mark(data: bytes) -> tuple[bytes, str | None]:
    """Return the byte-order mark and the encoding that it stands for, or `(b"", None)`."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return mark, encoding
    return b"", None


def detect_utf16(data: bytes) -> str | None:
    """Return the kind of UTF-16 that data without a byte-order mark is in, or None."""
    sample = data[:_SAMPLE_SIZE]
    if b"\0" not in sample or len(data) % 2:
        return None
    even_zeros, odd_zeros = sample[::2].count(0), sample[1::2].count(0)
    enough = len(sample) * _LEAST_SHARE_OF_ZEROS
    if odd_zeros > enough and not even_zeros:
        return "utf-16-le"
    if even_zeros > enough and not odd_zeros:
        return "utf-16-be"
    return None


def may_be_multibyte(data: bytes) -> bool:
    """Return whether data that is not UTF-8 may be in an encoding such as Shift-JIS or GBK.

    Read as Windows-1252, half of a character could then pass for a backtick or a backslash.
    """
    text = data.decode("latin-1")
    if _WORD_OF_ANOTHER_SCRIPT.search(text):
        return True
    if _SECOND_BYTE_IS_MARKUP.search(text) or _TWO_DOUBLE_BYTES.search(text):
        return any(_is_valid(data, encoding) for encoding in _DOUBLE_BYTE_ENCODINGS)
    return False


def _is_valid(data: bytes, encoding: str) -> bool:
    """Return whether the bytes can be decoded in this encoding."""
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def read_declared_encoding(module: str) -> str | None:
    """Return the encoding that a Python module names in its first two lines (PEP 263), or None.

    `tokenize.detect_encoding` does the same, but cannot say that there is no declaration, and
    refuses one that shares its line with bytes that are not UTF-8.
    """
    declaration = _CODING_DECLARATION.match(module)
    if declaration is None:
        return None
    return _LINE_END_SUFFIXES.sub("", declaration["name"])


def can_encode(text: str, encoding: str) -> bool:
    """Return whether the encoding exists and has every character of the text."""
    try:
        text.encode(encoding, "surrogateescape")
    except (UnicodeError, LookupError):
        return False
    return True
