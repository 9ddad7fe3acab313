"""Small C functions over integers and structs, some with undefined behaviour.

Their only inputs are fixed, and they read nothing uninitialized and have no unsequenced effects,
which the sanitizers would miss. Each operator has a variable below it, so that the compiler folds
away no check.
"""
from dataclasses import dataclass

PRELUDE = """\
#include <stdlib.h>
enum colour { RED, GREEN = 5, BLUE };
struct inner { short low; unsigned char flags; };
struct outer { int count; struct inner part; unsigned long total; };
#define LARGER(a, b) ({ typeof(a) one = (a); typeof(b) other = (b); one > other ? one : other; })
"""

# The name, the bits, and whether it is signed. Plain `char` holds only what both kinds can.
TYPES = [("_Bool", 1, False), ("char", 7, False), ("signed char", 8, True),
         ("unsigned char", 8, False), ("short", 16, True), ("unsigned short", 16, False),
         ("int", 32, True), ("unsigned", 32, False), ("long", 64, True),
         ("unsigned long", 64, False), ("long long", 64, True), ("enum colour", 3, False),
         ("__int128", 64, True), ("unsigned __int128", 64, False)]
FIELDS = ["s.count", "s.part.low", "s.part.flags", "s.total", "t.count", "t.part.low", "q->total"]
MARK = "/*@ truncating @*/ "


def literal(value):
    if value < 0:
        return f"(-{-value - 1} - 1)"
    return f"{value}ul" if value >= 2 ** 63 else str(value)


@dataclass
class Program:
    parameter: str
    argument: int
    body: str
    is_marked: bool  # Otherwise Geist may also refuse a wrap-around that C defines.
    features: set

    def source(self, name, postcondition):
        return (f"long long {name}({self.parameter} n)\n//@ requires n == {self.argument};\n"
                f"//@ ensures {postcondition};\n{self.body}\n")


class Generator:
    def __init__(self, random):
        self.random = random
        self.features = set()
        self.variables = ["n", "a", "b", "c"]
        self.labels = 0
        self.is_risky = random.random() < 0.45
        self.marking = random.choice(["body", "body", "statements", "statements", "none"])

    def pick(self, *rules):
        rule = self.random.choice(rules)
        self.features.add(rule.__name__)
        return rule

    def risk(self, safe, unsafe):
        return unsafe if self.is_risky and self.random.random() < 0.4 else safe

    def type(self):
        return self.random.choice(TYPES)[0]

    def value(self, bits, is_signed):
        low, high = (-2 ** (bits - 1), 2 ** (bits - 1) - 1) if is_signed else (0, 2 ** bits - 1)
        if self.marking != "none" and self.random.random() < 0.3:
            return self.random.choice([low, high, high - 1, self.random.randint(low, high)])
        return self.random.randint(max(low, -3), min(high, 40))

    # Expressions.

    def place(self):
        return self.random.choice(self.variables * 3 + FIELDS + ["row[1]", "p[2]"])

    def expression(self, depth=2):
        if depth == 0:
            return self.place()
        return self.pick(self.arithmetic, self.arithmetic, self.bitwise, self.bitwise, self.shift,
                         self.division, self.comparison, self.unary, self.cast, self.choice,
                         self.selection, self.bit_builtin, self.element)(depth - 1)

    def operand(self, depth):
        if self.random.random() < 0.4:
            return self.random.choice(["1", "3", "7u", "255", "BLUE", "'a'", "0xf0f0", "~7", "9L"])
        return self.expression(depth)

    def arithmetic(self, depth):
        return f"({self.expression(depth)} {self.random.choice('++--*')} {self.operand(depth)})"

    def bitwise(self, depth):
        return f"({self.expression(depth)} {self.random.choice('&|^')} {self.operand(depth)})"

    def shift(self, depth):
        amount = self.random.choice([str(self.random.randrange(32)), f"(int)({self.place()} & 7)"])
        amount = self.risk(amount, f"(int){self.place()}")
        if self.random.random() < 0.5:
            return f"({self.expression(depth)} >> {amount})"
        return f"({self.risk('(unsigned)', '')}{self.expression(depth)} << {amount})"

    def division(self, depth):
        divisor = self.random.choice(["3", "-5", "16", f"({self.place()} | 1)"])
        divisor = self.risk(divisor, f"({self.place()} & 1)")
        return f"({self.expression(depth)} {self.random.choice('/%')} {divisor})"

    def comparison(self, depth):
        operator = self.random.choice(["<", "<=", ">", ">=", "==", "!=", "&&", "||"])
        return f"({self.expression(depth)} {operator} {self.operand(depth)})"

    def unary(self, depth):
        return f"({self.random.choice('-~!+')}{self.expression(depth)})"

    def cast(self, depth):
        if self.random.random() < 0.15:
            target = self.risk("long", "unsigned char")
            return f"(({target})(double)(int){self.expression(depth)})"
        return f"(({self.type()}){self.expression(depth)})"

    def choice(self, depth):
        first, second = self.expression(depth), self.operand(depth)
        return self.random.choice([f"({self.place()} ? {first} : {second})",
                                   f"({first} ?: {second})",
                                   f"__builtin_expect({first}, {self.place()})"])

    def selection(self, depth):
        first, second = self.expression(depth), self.expression(0)
        return self.random.choice([
            f"_Generic({self.place()} + 0, int: {first}, default: {second})",
            f"__builtin_choose_expr(sizeof {self.place()} > 2, {first}, {second})"])

    def bit_builtin(self, depth):
        value = self.expression(depth)
        name = self.random.choice(["popcount", "popcountll", "parity", "ffs", "clz", "clzl", "ctz",
                                   "ctzll", "bswap16", "bswap32", "bswap64", "rotateleft32",
                                   "rotateright8"])
        if name.startswith("rotate"):
            value += f", {self.operand(0)}"
        elif name.startswith("c"):
            value += self.risk(" | 64", " & 4")
        return f"__builtin_{name}({value})"

    def element(self, depth):
        index = self.risk(f"{self.expression(depth)} & 3", f"(int)({self.place()} & 3) + 2")
        return f"{self.random.choice(['row', 'p'])}[{index}]"

    # Statements.

    def mark(self, statement):
        return MARK + statement if self.marking == "statements" else statement

    def statement(self, depth):
        simple = [self.assignment, self.compound_assignment, self.side_effect, self.struct_copy,
                  self.overflow_builtin, self.statement_expression, self.lifetime, self.claim]
        nested = [self.branch, self.switch, self.jump, self.run_once, self.loop] if depth else []
        return self.mark(self.pick(*simple, *nested)(depth - 1))

    def assignment(self, _):
        return f"{self.place()} = {self.expression()};"

    def compound_assignment(self, _):
        operator = self.random.choice(["+", "-", "*", "&", "|", "^", "/", "%", ">>"])
        right = "3" if operator in "/%>>" else self.operand(1)
        return f"{self.place()} {operator}= {right};"

    def side_effect(self, _):
        target, changed, other = self.random.sample(self.variables, 3)
        effect = self.random.choice([f"{changed}++", f"--{changed}", f"({changed} += 2)"])
        return self.random.choice([f"{target} = {effect} + {other};",
                                   f"{target} = ({effect}, {self.expression(1)});",
                                   f"{target} = {self.expression(1)} && {effect};",
                                   f"{self.place()}--;"])

    def struct_copy(self, _):
        return self.random.choice([
            "t = s;", "s.part = t.part;", "q = &t;", "*q = (struct outer){.total = 4};",
            f"t.part = (struct inner){{{self.expression(1)}, {self.place()}}};"])

    def overflow_builtin(self, _):
        name = self.random.choice(["add", "sub", "mul"])
        target = self.random.choice(FIELDS + ["row[0]"])
        return (f"a = __builtin_{name}_overflow(+{self.expression(1)}, (long){self.place()}, "
                f"&{target});")

    def statement_expression(self, _):
        value, other = self.expression(1), self.expression(1)
        return self.random.choice([
            f"b = LARGER(+{value}, +{other});",
            f"c = ({{ if ({value} == 1) goto done; {other}; }});",
            f"a = 1 + ({{ int kept[1] = {{3}}; if ({value} == 2) return kept[0]; {other}; }});"])

    def lifetime(self, _):
        value = self.expression(1)
        use = "b = *cell;"
        if self.random.random() < 0.5:
            inside, after = self.risk((use, ""), ("", use))
            return f"{{ int *cell; {{ int local = {value}; cell = &local; {inside} }} {after} }}"
        ending = self.risk(f"{use} free(cell);", f"free(cell); {use}")
        return (f"{{ int *cell = malloc(sizeof *cell); if (!cell) abort(); *cell = {value}; "
                f"{ending} }}")

    def claim(self, _):
        place = self.place()
        return f"if ({self.risk(f'{place} != {place}', place)}) __builtin_unreachable();"

    def branch(self, depth):
        return (f"if ({self.expression()}) {{ {self.statement(depth)} }} "
                f"else {{ {self.statement(depth)} }}")

    def switch(self, depth):
        labels = self.random.sample(["case 0", "case 1 ... 3", "case GREEN", "default"], 3)
        cases = [f"{label}: {self.statement(depth)} {self.random.choice(['break;', ''])}"
                 for label in labels]
        if self.random.random() < 0.3:
            cases[1] = f"if ({self.place()}) {{ {cases[1]} }}"
        return f"switch ({self.expression(1)} & 7) {{ {' '.join(cases)} }}"

    def jump(self, depth):
        self.labels += 1
        label = f"label{self.labels}"
        leap = f"if ({self.expression(1)}) goto {label};"
        first, second = self.statement(depth), self.statement(depth)
        return self.random.choice([
            f"{{ {leap} {first} {label}: {second} }}",
            f"{{ {leap} if ({self.place()}) {{ {first} {label}: {second} }} }}",
            f"{{ if ({self.place()} == 1) {{ {label}: {first} goto done; }} {second} {leap} }}"])

    def run_once(self, depth):
        leave = self.random.choice(["break", "continue"])
        return f"do {{ if ({self.expression(1)}) {leave}; {self.statement(depth)} }} while (0);"

    def loop(self, _):
        step = self.risk(7, 2 ** 30)
        return (f"{{ int i = 0, sum = 0, last = ({self.place()} & 3) + 1;\n"
                f"do /*@ invariant 0 <= i && i < last && sum == {step} * i; @*/ "
                f"{{ sum += {step}; }} while (++i < last);\nc = sum; }}")

    def program(self):
        parameter, *limits = self.random.choice(TYPES)
        lines = []
        for variable in self.variables[1:]:
            name, *bounds = self.random.choice(TYPES)
            lines.append(f"{name} {variable} = {literal(self.value(*bounds))};")
        row = ", ".join(literal(self.value(32, True)) for _ in range(3))
        lines += [f"int row[4] = {{{row}}}, *p = row;",
                  f"struct outer s = {{{literal(self.value(32, True))}, {{-2, 200}}, 9}};",
                  "struct outer t = {.part.low = 6}, *q = &s;"]
        lines += [self.statement(1) for _ in range(self.random.randint(2, 4))]
        digest = " + ".join(f"{2 * index + 1} * (unsigned long){place}" for index, place in
                            enumerate(self.variables + FIELDS[:-1] + ["row[0]", "row[1]"]))
        lines.append(f"done: {MARK}return {digest};")
        body = (MARK if self.marking == "body" else "") + "{\n  " + "\n  ".join(lines) + "\n}"
        return Program(parameter, self.value(*limits), body, self.marking != "none", self.features)
