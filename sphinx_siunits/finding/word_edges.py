"""What touches a quantity. One that is part of a name, a path or a command is no quantity."""

import re

from ..mapped_text import HIDDEN
from ..patterns import regex

_REACH = 200
# The characters of identifiers, paths and addresses. Any other ends a word, so CJK text does.
_GLUE = rf"!-~{HIDDEN}À-ɏ°µμΩ±×–−"
_RUN = regex(f"[{_GLUE}]*")
_ADDRESS = regex(r"://|^www\.|@[\w-]+\.[a-z]{2}|[?&]\w+=|%[0-9A-F]{2}.*%")
_OPENING = regex(
    r"""^.*(?:[()\[{"'<>|;@~øØ]|(?<![0-9])\*|(?<![0-9A-Za-z])×|(?<![0-9]),|--(?=$|[0-9])|\.\.\.?)"""
)
_CALL = regex(r"\w*_\w*[(\[]|\w\[|[a-z]\.[a-z]\w*\(|\\[A-Za-z]+\*?\{")

_AMOUNT = r"[-+−±]?\.?[0-9][0-9.,]*+ ?[A-Za-z°µμΩ%]{0,5}(?:/s)?"
# Other amounts of the same series: 1.8-3.6V, 36x36mm, 10/100Mbps, 3.3V/5V.
_SERIES = rf"(?:{_AMOUNT}(?:[-–/x×X*+,^=]|±|\+/-))*(?:[-+−±–]|\+/?-)?"
_LEAD = regex(rf"(?:(?:sub|Sub)-|[AD]C-?|\w{{1,3}}=|[VvIiFfTt]\w{{1,3}}=|=)?{_SERIES}")
_LABELLED_LEAD = regex(rf"(?:[0-9]+-?)?[A-Za-z]{{3,}}[:/]{_SERIES}")
_THREAD = regex(rf"[A-Z][0-9.]{{1,4}}[x×X*-]{_SERIES}")
_DOSE = regex(r"[0-9] [A-Za-zµμ]{1,4}/(?:[A-Za-z]{1,3}/)?\Z")  # 1 g/2ml
_CODE_LEAD = regex(r"[a-z]{3,}=")
_CLOCK = regex(r"(?:^|[-/])[0-9]{4}-[0-9]{2}|(?<![0-9])0x|[0-9A-F]{2}-[0-9A-F]{2}-$")
_OPTION_BEFORE = regex(r"(?:^|\s)--?[A-Za-z][\w-]* $")

_NAME_GOES_ON = regex(
    rf"(?![xX][0-9])[\w{HIDDEN}$#&]|\\(?!\Z)|\.[A-Za-z0-9]|::?\w|-[A-Z_](?![a-zà-ÿ]{{2}}|[A-Z]{{1,3}}(?![\w-]))|-[0-9]\w*-|\[|\([a-z]?\)|=[^\s0-9]"
    r"|[-/][\w-]*(?:_|\.[A-Za-z])|/[a-z]\w*/[a-z]",
    re.ASCII,
)
_MONEY_SIGNS = tuple("$£€¥₹")
_ELISION = regex(r"['’](?!s\b)[^\W\d]")  # 1975 l’emporte
_DIVISOR = regex(r"[^\W\d_]|[\u3380-\u33df]| [0-9]")  # a letter, a CJK unit, or an amount
_LATIN = regex("[À-ÖØ-öø-ɏ]")


def stands_alone(text: str, start: int, end: int, sure: bool, is_length: bool) -> bool:
    """A `sure` unit may follow a word and a colon or slash, as in RAM:512KB, and a length M4x."""
    window = text[max(0, start - _REACH) : start]
    before = window[len(window) - len(_run(window[::-1])) :]
    after = _run(text[end : end + _REACH])
    if len(before) == _REACH or _ADDRESS.search(before + text[start:end] + after):
        return False
    if window.endswith(_MONEY_SIGNS) or _ELISION.match(text, end):
        return False
    is_folder = after == "/" and not _DIVISOR.match(text, end + 1)
    if is_folder or _NAME_GOES_ON.match(after) or _LATIN.match(after) or _CALL.search(before):
        return False
    if after.endswith(");") and re.search(r"\w\(", before):
        return False
    if _OPTION_BEFORE.search(window[-40 - len(before) : len(window) - len(before)]):
        return False
    lead = _OPENING.sub("", before) if before else ""
    if not lead:
        return True
    if len(lead) > 80 or _CLOCK.search(lead) or _CODE_LEAD.match(lead):
        return False
    if lead in ("AC", "DC"):  # and not the call sign DC1MIL
        return text[end - 1] in "VvAW"
    if is_length and _THREAD.fullmatch(lead):
        return True
    if sure and _DOSE.search(window):
        return True
    labelled = sure and "/" not in after and _LABELLED_LEAD.fullmatch(lead)
    return bool(labelled or _LEAD.fullmatch(lead))


def _run(text: str) -> str:
    match = _RUN.match(text)
    return match[0] if match else ""
