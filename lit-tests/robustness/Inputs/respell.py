"""usage: respell.py FOLDER OUTPUT. Copies the folder once for each way to save the same program."""
import re
import sys
from pathlib import Path


def spliced(text, splice):
    """After every character, and so inside each token and each delimiter of a comment."""
    return re.sub(rb"[^\n]", lambda match: match[0] + splice, text)


SPELLINGS = {
    "bom": lambda text: b"\xef\xbb\xbf" + text,
    "crlf": lambda text: text.replace(b"\n", b"\r\n"),
    "cr": lambda text: text.replace(b"\n", b"\r"),
    "latin-1": lambda text: text.replace(b"remark", b"caf\xe9 \xa0\x85\xff"),
    "tabs": lambda text: text.replace(b" ", b"\t"),
    "form-feeds": lambda text: re.sub(rb"(?m)^(?!#)(.*)$",
                                      lambda line: b"\f" + line[1].replace(b" ", b"\f\v"), text),
    "no-last-line-end": lambda text: text.rstrip(),
    "splices": lambda text: spliced(text, b"\\\n"),
    "crlf-splices": lambda text: spliced(text, b"\\\n").replace(b"\n", b"\r\n"),
    "blank-splices": lambda text: spliced(text, b"\\ \t\f\n"),
}

for name, respell in SPELLINGS.items():
    folder = Path(sys.argv[2], name)
    folder.mkdir(parents=True)
    for source in Path(sys.argv[1]).iterdir():
        (folder / source.name).write_bytes(respell(source.read_bytes()))
