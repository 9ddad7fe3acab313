"""Uses HTML reports by keyboard, and leaves screenshots. The arguments are the compiler."""
import os
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from browser import DOWN, END, ENTER, HOME, TAB, chromium  # noqa: E402

TALLY = Path(__file__).with_name("tally.c").read_bytes()


def show(browser, name, source):
    Path(name).write_bytes(source)
    subprocess.run(
        [*sys.argv[1:], "-fsyntax-only", "-w", "-fplugin-arg-geist-report=out.html", name])
    browser.open("out.html")


def tab_to(browser, target):
    for _ in range(30):
        browser.press(TAB)
        if browser.evaluate("document.activeElement.id") == target:
            return
    raise AssertionError(f"Tab does not reach {target}")


def failing_path(browser):
    show(browser, "tally.c", TALLY)
    assert browser.texts("#verdict") == ["2 failures"]
    assert "cannot read 't->limit'" in browser.texts("#message")[0]
    assert "".join(browser.texts(".current mark")) == "t->limit"
    browser.press("k")
    browser.screenshot("failure.png")
    assert browser.texts(".current")[0].strip() == "free(t);"
    assert any("t->count |->" in text for text in browser.texts("#heap .removed"))
    browser.press("k")
    (total,) = browser.texts("#store .added")
    assert total in ("added: total = bonus + n", "added: total = n + bonus")
    browser.press("k")
    assert "bonus" in browser.texts("#assumptions .added")[0]

    tab_to(browser, "theme")
    paper = "getComputedStyle(document.body).backgroundColor"
    before = browser.evaluate(paper)
    browser.press(ENTER)
    assert browser.evaluate(paper) != before
    tab_to(browser, "path")
    browser.press(HOME)
    assert browser.texts("#heap .added") == ["added: tally(t, n)"]
    chosen = browser.evaluate("document.activeElement.getAttribute('aria-activedescendant')")
    assert chosen == "path-0"
    browser.press(DOWN)
    browser.screenshot("dark.png")
    assert "int total" in browser.texts("#path [aria-selected=true]")[0]
    browser.press(END + "n")
    assert "".join(browser.texts(".current mark")) == "n + 1"
    browser.press("p")
    assert "".join(browser.texts(".current mark")) == "t->limit"


def text_stays_text(browser):
    show(browser, os.fsdecode(b"<img src=x> \"@DATA@\xe9.c"),
         TALLY.replace(b"\n", b"\r\n") + b"// caf\xe9 \0 &amp; @SCRIPT@\n")
    assert browser.evaluate("document.title") == '2 failures: <img src=x> "@DATA@é.c'
    assert browser.texts(".line") == [*TALLY.decode().splitlines(), "// café ␀ &amp; @SCRIPT@"]
    assert browser.evaluate("[document.images.length, document.scripts.length]") == [0, 2]


def verdicts(browser):
    good = b"int zero(void) /*@ requires true; ensures result == 0; @*/ { return 0; }\n"
    show(browser, "good.c", good + b"void other(void) {}\n")
    browser.press("njk")
    browser.screenshot("verified.png")
    assert browser.texts("#verdict") == ["Verified"]
    assert browser.texts("#coverage li") == ["zeroverified", "otherwithout contract"]
    show(browser, "broken.c", good + b'#include "missing.h"\n')
    assert browser.texts("#verdict") == ["Not verified"]
    show(browser, "plain.c", b"void other(void) {}\n")
    assert browser.texts("#verdict") == ["Nothing to verify"]


def long_path(browser):
    show(browser, "long.c", b"void f(int *p) /*@ requires *p |-> _; ensures false; @*/ {\n"
         + b"".join(b"*p = %d;\n" % number for number in range(10_000)) + b"}\n")
    assert Path("out.html").stat().st_size < 400_000
    assert browser.texts("#position") == ["fails in step 10003 of 10003"]
    assert browser.texts(".gap") == ["9803 steps not shown"]
    browser.press("kk")
    assert browser.texts("#heap li") == ["removed: *p |-> 9998", "added: *p |-> 9999"]


with chromium() as session:
    for check in failing_path, text_stays_text, verdicts, long_path:
        check(session)
        assert not (errors := session.errors()), errors
