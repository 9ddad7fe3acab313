"""Applies the fix-its in Clang's output, from standard input. With --notes, also those of notes."""
import re
import sys
from pathlib import Path

edits = []
is_wanted = False
for line in sys.stdin:
    if level := re.search(r"^\S+ (error|warning|note): ", line):
        is_wanted = level[1] != "note" or "--notes" in sys.argv
    elif is_wanted and (fix := re.match(r'fix-it:"(.*?)":{(\d+):(\d+)-(\d+):(\d+)}:"(.*)"', line)):
        text = fix[6].encode().decode("unicode_escape").encode("latin-1")
        edits.append((fix[1], *map(int, fix.groups()[1:5]), text))

for name, row, column, end_row, end_column, text in sorted(edits, reverse=True):
    source = Path(name).read_bytes()
    lines = source.splitlines(True)
    start = sum(map(len, lines[:row - 1])) + column - 1
    end = sum(map(len, lines[:end_row - 1])) + end_column - 1
    Path(name).write_bytes(source[:start] + text + source[end:])
