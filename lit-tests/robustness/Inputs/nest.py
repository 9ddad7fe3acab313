"""usage: nest.py KIND DEPTH. Prints a program in which one construct nests that deep."""
import sys
from pathlib import Path

kind, depth = sys.argv[1], int(sys.argv[2])
levels = range(depth)


def function(body, before="", parameters="int n", requires="n == 0", ensures="true"):
    return (f"{before}\nvoid run({parameters}) /*@ requires {requires}; ensures {ensures}; @*/\n"
            f"{{\n{body}\n}}")


def ghost(statement, before=""):
    return function(f"/*@ {statement} @*/", f"/*@\n{before}\n@*/")


def includes():
    for i in levels:
        Path(f"{i}.gh").write_text(f'#include "{i + 1}.gh"\n' if i + 1 < depth else "")
    return ghost("", '#include "0.gh"')


def inclusions():
    Path("empty.gh").write_text("")
    return ghost("", '#include "empty.gh"\n' * depth)


def structs(use, members="m"):
    types = "struct s0 { int m; };\n" + "".join(
        f"struct s{i + 1} {{ struct s{i} {members}; }};\n" for i in levels)
    return function(use.replace("S", f"struct s{depth}").replace("M", ".m" * (depth + 1)), types)


def doubling():
    macros = "".join(f"#define M{i + 1} M{i} M{i}\n" for i in levels)
    return ghost(f"M{depth}", "#define M0\n" + macros)


PROGRAMS = {
    "brackets": lambda: ghost(f"assert {'(' * depth}n{')' * depth} == 0;"),
    "ghost-blocks": lambda: ghost("{" * depth + "}" * depth),
    "ghost-else-if": lambda: ghost("".join(f"if (n == {i + 1}) {{}} else " for i in levels) + "{}"),
    "macro-calls": lambda: ghost(f"assert {'F(' * depth}n{')' * depth} == 0;", "#define F(x) x"),
    "macro-chain": lambda: ghost(f"assert M{depth} == 0;", "#define M0 n\n" + "".join(
        f"#define M{i + 1} M{i}\n" for i in levels)),
    "macro-doubling": doubling,
    "ghost-sum": lambda: ghost(f"assert n{' + n' * depth} == 0;"),
    "list": lambda: ghost(f"list<int> all = {{n{', n' * depth}}};"),
    "digits": lambda: ghost(f"assert n < {'9' * depth};"),
    "ghost-type": lambda: ghost(f"int {'*' * depth}p = 0;"),
    "includes": includes,
    "inclusions": inclusions,
    "goto-loops": lambda: function(
        "".join(f"l{i}: /*@ invariant true; @*/;\n" for i in levels)
        + "".join(f"if (0) goto l{i};\n" for i in levels)),
    "else-if": lambda: function("".join(f"if (n == {i + 1}) n = 0; else\n" for i in levels) + ";"),
    "conditionals": lambda: function(
        "n = " + "".join(f"n == {i + 1} ? 0 :\n" for i in levels) + "0;"),
    "conjunction": lambda: function("n = n == 0" + " && n == 0" * depth + ";"),
    "assignments": lambda: function("int " + ", ".join(f"v{i}" for i in levels) + ";"
                                    + "".join(f"v{i} = " for i in levels) + "0;"),
    "commas": lambda: function("n = 0" + ", n = 0" * depth + ";"),
    "negations": lambda: function("n = " + "!" * depth + "n;"),
    "calls": lambda: function(f"{'same(' * depth}n{')' * depth};",
                              "int same(int n); //@ requires true; ensures result == n;"),
    "blocks": lambda: function("{" * depth + "n = 1;" + "}" * depth),
    "cases": lambda: function("switch (n) {" + "".join(f"case {i}:" for i in levels) + "break; }"),
    "struct-local": lambda: structs("S v; vM = 1;"),
    "struct-unused": lambda: structs("S v;"),
    "struct-doubling": lambda: structs("S v;", "m, other"),
    "struct-copy": lambda: structs("S v = {0}; S w = v;"),
    "arrays": lambda: function(f"int v{'[1]' * depth} = {{0}};"),
}
print(PROGRAMS[kind]())
