"""The library's advice in Python's terms. Its own words name the command and its flags."""

from __future__ import annotations

import re

#: Each pattern has words around the flag, since `--tip` may also be a part of a formula or a path.
_COMMAND = (
    (r"raise --(timeout|width)", r"raise `\1`"),
    (r"raise --(max|min)-(roots|width)", r"raise `\1_\2`"),
    (r"which --json and --csv list", "which `pending` lists"),
    (r"\(--(base|tip)\)", r"(`\1=LINK`)"),
    (r"\(--degrees\)", "(`degrees=True`)"),
    (r"\(--fix JOINT=VALUE\)", "(`fix={JOINT: VALUE}`)"),
    (r"`--complex`", "`complex=True`"),
    (r"`--over`", "`over=(NAME, LOWER, UPPER)`"),
    (r"`allroots solve --json` prints it", "`Answer.to_json` gives it"),
    (r"`allroots solve --proof`", "`Answer.write_proof`"),
    (r"`allroots ik`", "`allroots.Arm.from_file`"),
    (r"`allroots (solve|trace|pave)`", r"`allroots.\1`"),
)

#: A file has its own statements, so these are for the other kinds of system.
_STATEMENTS = (
    (
        r"declaring it as `param (\w+) = VALUE` instead",
        r"passing `params={'\1': VALUE}` in place of its range",
    ),
    (r"declaring it as `param (\S+) = VALUE` instead", r"writing a number in place of `\1`"),
    (r"declare it with `param`$", "declare it with the system, in `params` or by `param`"),
)

_IN_FILE = re.compile(r"^ *--> (?!<system>)", re.MULTILINE)
_QUOTED = re.compile(r" *(\d+ \||--> )")


def in_python(text: str) -> str:
    """The text with Python's functions and keywords. Lines that it quotes stay as they are."""
    rules = _COMMAND if _IN_FILE.search(text) else _COMMAND + _STATEMENTS
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if ("--" in line or "`" in line) and not _QUOTED.match(line):
            for pattern, replacement in rules:
                lines[index] = re.sub(pattern, replacement, lines[index])
    return "\n".join(lines)
