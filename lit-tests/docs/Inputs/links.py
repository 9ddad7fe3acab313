"""Checks that each relative link of the given Markdown pages leads to a file, and to a heading."""
import re
import sys
from pathlib import Path


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text())


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def resolves(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


def main():
    links = [(page, link) for page in map(Path, sys.argv[1:])
             for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose_of(page))]
    broken = [f"{page}: broken link '{link}'" for page, link in links if not resolves(page, link)]
    print("\n".join(broken) or f"{len(links)} links")
    return 1 if broken or not links else 0


if __name__ == "__main__":
    sys.exit(main())
