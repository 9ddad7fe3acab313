"""Checks that a page has a section for each id, with an example in the form of a diff.

usage: diagnostics.py PAGE KINDS.DEF COMPILER...
The example's old text must give that id and no other, and its new text must verify.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# No program should give these.
WITHOUT_EXAMPLE = {"geist-internal"}


def compile_side(diff, sign, compiler):
    text = "".join(line[1:] for line in diff.splitlines(True) if line[0] in (" ", sign))
    flags = " ".join(re.findall(r"// Flags: (.*)", text)).split()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "example.c").write_text(text)
        return subprocess.run(
            [*compiler, "-fsyntax-only", "-fplugin-arg-geist-summary", *flags, "example.c"],
            cwd=folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def problems_of(name, section, compiler):
    if not re.match(r"\n[^`\n].*|\n`\w", section):
        yield "no explanation"
    example = re.search(r"(?ms)^```diff\n(.*?)^```$", section)
    if not example:
        if name not in WITHOUT_EXAMPLE or "There is no example" not in section:
            yield "no example"
        return
    wrong = compile_side(example[1], "-", compiler)
    if set(re.findall(r"\[(geist-[a-z-]+)\]", wrong.stdout)) != {name}:
        yield f"the wrong example does not give just this id\n{wrong.stdout}"
    right = compile_side(example[1], "+", compiler)
    if right.returncode != 0 or "[geist-" in right.stdout or not re.search(
            r"geist: [1-9]\d* verified, 0 failed, 0 without", right.stdout):
        yield f"the right example does not verify\n{right.stdout}"


def main(page, kinds, *compiler):
    ids = re.findall(r'(?m)^GEIST_KIND\(\w+, "(.*?)"', Path(kinds).read_text())
    sections = dict(re.findall(r"(?ms)^### (\S+)\n(.*?)(?=^##|\Z)", Path(page).read_text()))
    problems = [f"{name}: no section" for name in ids if name not in sections]
    for name, section in sections.items():
        found = problems_of(name, section, compiler) if name in ids else ["no such id"]
        problems += [f"{name}: {problem}" for problem in found]
    print("\n".join(problems) or f"{len(ids)} ids")
    return 1 if problems or not ids else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
