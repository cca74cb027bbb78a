"""Remove the passwords and tokens of data sources from messages, reports and outputs.

A *source* is a URL, a connection string or a GDAL dataset name. Error texts and layer names often
quote it, so they pass through ``redact`` and ``safe_name`` before they are shown or saved.
"""

from __future__ import annotations

import html
import re
from urllib.parse import unquote

HIDDEN = "***"

# A shorter value would also match ordinary words and numbers.
_SHORTEST_SECRET = 6
_SENSITIVE_KEY = (
    r"[\w.-]*(?:password|passwd|pwd|token|secret(?!a)|signature|authorization|cookie|credential"
    r"|(?:api|access|account|subscription)[_-]?key)[\w.-]*"
)
# In each pattern, the group "secret" is what is hidden.
_QUERY = re.compile(r"(?:\?|%3F)(?P<secret>[\w.%&;-]+(?:=|%3D)[^\s'\"`<>|]*)", re.IGNORECASE)
_LOGINS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        # The user and password of a URL. A typed password may contain "/" or "@".
        r"://(?P<secret>[^\s/:@\[]+:(?!\d+/)[^\s?]*|[^\s/?]+)@",
        r"%3A(?://|%2F%2F)(?P<secret>(?:(?!%2F)[^\s/&])+)(?:%40|@)",
        # A query that is only a token.
        r"://[^\s?]+\?(?P<secret>[\w.%~-]+)(?![^\s'\"`<>|)]*(?:=|%3D))",
        r"\|credential:\w+=(?P<secret>[^|\s]+)",
        r"http-header:[\w-]+=(?P<secret>[^&|\s]+)",
        rf"(?<![\w./\\-]){_SENSITIVE_KEY}=(?P<secret>'(?:\\.|[^'\\])*'|\"[^\"]*\"|[^\s&|'\"`<>]+)",
        rf"<(?:OOI key=\")?{_SENSITIVE_KEY}\"?>(?P<secret>[^<]+)",
        r"\b(?:georaster|geor|oci):[\w$#]+[/,](?P<secret>[^\s,@]+)",
    )
]


def redact(text: str, *sources: str) -> str:
    """Return ``text`` without logins and URL queries.

    The secrets of ``sources`` are also hidden where they stand alone. A server may repeat one in
    its answer, and GDAL shortens a name to what follows its last slash.
    """
    for pattern in (*_LOGINS, _QUERY):
        text = pattern.sub(_hide, text)
    secrets = {secret for source in sources for secret in _secrets(source, [*_LOGINS, _QUERY])}
    return _hide_all(text, secrets)


def safe_name(name: str, source: str) -> str:
    """Return a layer's name without any credential of its ``source``.

    QGIS names a layer after what follows the last slash, which may be the end of a token.
    """
    public = redact(source)
    if public == source:
        return redact(name)
    if _basename(source).startswith(name) and not _basename(public).startswith(name):
        return _basename(re.split(r"[?|]", public)[0].rstrip("/")) or public
    # Other values of a query, such as the name of a WMS layer, may appear in a name.
    return _hide_all(redact(name), _secrets(source, _LOGINS))


def _hide(match: re.Match[str]) -> str:
    """Return the matched text with its group "secret" replaced by asterisks."""
    # A message may be redacted twice, and the punctuation after a hidden value must stay.
    if re.fullmatch(rf"{re.escape(HIDDEN)}\W*", match["secret"]):
        return match[0]
    start, end = (at - match.start() for at in match.span("secret"))
    return match[0][:start] + HIDDEN + match[0][end:]


def _secrets(source: str, patterns: list[re.Pattern[str]]) -> set[str]:
    """Return the secret values in ``source``, whole and in parts, encoded and decoded."""
    secrets = set()
    for pattern in patterns:
        for match in pattern.finditer(html.unescape(source) if "<" in source else source):
            found = match["secret"].strip("'\"")
            if pattern is _QUERY:
                values = [item.partition("=")[2] for item in found.split("&")]
                # A plain word, such as a collection's name, may also be part of a message.
                values = [each for each in values if len(each) > 15 or not each.isalpha()]
            else:
                values = [found, found.partition(":")[2]]
            for value in values:
                secrets |= {value, unquote(value), _basename(value)}
    return {secret for secret in secrets if len(secret) >= _SHORTEST_SECRET}


def _hide_all(text: str, secrets: set[str]) -> str:
    for secret in sorted(secrets, key=lambda each: (-len(each), each)):
        text = text.replace(secret, HIDDEN)
    return text


def _basename(path: str) -> str:
    return re.split(r"[/\\]", path)[-1]
