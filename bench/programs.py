"""Generates C programs of a given size."""
from collections.abc import Callable, Iterable

PAIR = "struct pair {\n  int first;\n  int second;\n};\n"
COIN = "int coin(void);\n//@ requires true;\n//@ ensures true;\n"
SMALL_X = "0 <= x &*& x <= 100"
TINY_UNANNOTATED = "int main(void) { return 0; }\n"
SYSTEM_HEADERS = ("assert.h ctype.h errno.h fcntl.h math.h pthread.h signal.h stdint.h stdio.h "
                  "stdlib.h string.h sys/stat.h time.h unistd.h").split()
UNANNOTATED_PART = """
/** A growing list of the numbers in a text. */
struct numbers_N {
  long *items;
  size_t size, capacity; // in items
};

/**
 * Appends the numbers in a text.
 * @param text Numbers, with white space between them.
 * @return 0, or an error number.
 */
int read_numbers_N(struct numbers_N *list, const char *text) {
  assert(list && text);
  while (*text) {
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text) {
      fprintf(stderr, "not a number: %s\\n", text);
      return EINVAL;
    }
    // Doubling keeps the cost of an append constant.
    if (list->size == list->capacity) {
      size_t capacity = 2 * list->capacity + 1;
      long *items = realloc(list->items, capacity * sizeof *items);
      if (!items)
        return ENOMEM;
      list->items = items;
      list->capacity = capacity;
    }
    list->items[list->size++] = value;
    for (text = end; isspace((unsigned char)*text);)
      text++;
  }
  return 0;
}
"""


def unannotated(lines: int) -> str:
    parts = range(max(1, lines // UNANNOTATED_PART.count("\n")))
    return "".join([*(f"#include <{header}>\n" for header in SYSTEM_HEADERS),
                    *(UNANNOTATED_PART.replace("_N", f"_{part}") for part in parts)])


def function(head: str, requires: str, ensures: str, body: Iterable[str]) -> str:
    statements = "".join(f"  {statement}\n" for statement in body)
    return f"{head}\n//@ requires {requires};\n//@ ensures {ensures};\n{{\n{statements}}}\n"


def one_line(ensured: int) -> str:
    return function("int zero(void)", "true", f"result == {ensured}", ["return 0;"])


def counting_ifs(count: int, bound: int) -> str:
    """The branches are independent, so each of the 2^count paths can be taken."""
    body = ["int heads = 0;", *["if (coin()) heads = heads + 1;"] * count, "return heads;"]
    return COIN + function("int toss(void)", "true", f"0 <= result &*& result <= {bound}", body)


def functions(count: int, wrong_every: int | None = None) -> str:
    """Each function differs from the others, and calls the one before it."""
    texts = [PAIR]
    for index in range(count):
        gain = index + 1 if wrong_every and index % wrong_every == 0 else index
        texts.append(function(
            f"void step{index}(struct pair *p, int x)",
            f"p->first |-> _ &*& p->second |-> _ &*& {SMALL_X}",
            f"p->first |-> x + {index} &*& p->second |-> ?second &*& second <= 50",
            [*([f"step{index - 1}(p, x);"] if index else []), f"p->first = x + {gain};",
             "if (x < 50) p->second = x; else p->second = 100 - x;"]))
    return "".join(texts)


def arithmetic(statements: int) -> str:
    pairs = statements // 2
    body = ["int sum = 0, before = 0;", *["sum = sum + x;", "before = sum - x;"] * pairs]
    return function("int add(int x)", SMALL_X, f"result == {pairs} * x", [*body, "return sum;"])


def new_locals(statements: int) -> str:
    body = [f"int v{index + 1} = v{index} + 1;" for index in range(statements)]
    return function("int count(int x)", SMALL_X, f"result == x + {statements}",
                    ["int v0 = x;", *body, f"return v{statements};"])


def field_updates(statements: int) -> str:
    pairs = statements // 2
    return PAIR + function("void update(struct pair *p)",
                           f"p->first |-> ?x &*& p->second |-> _ &*& {SMALL_X}",
                           f"p->first |-> x + {2 * pairs} &*& p->second |-> _",
                           ["p->second = p->first + 1;", "p->first = p->second + 1;"] * pairs)


def calls(statements: int) -> str:
    callee = function("int next(int x)", "x < 1000000000", "result == x + 1", ["return x + 1;"])
    return callee + function("int count(int x)", SMALL_X, f"result == x + {statements}",
                             ["int y = x;", *["y = next(y);"] * statements, "return y;"])


def ifs(statements: int) -> str:
    return counting_ifs(statements, bound=statements)


def allocations(statements: int) -> str:
    cycle = ["p = malloc(sizeof(struct pair));", "if (!p) abort();", "p->first = x;", "free(p);"]
    body = ["struct pair *p;", *cycle * (statements // len(cycle))]
    return "#include <stdlib.h>\n" + PAIR + function("void churn(int x)", "true", "true", body)


# One function with a given number of statements.
SHAPES: dict[str, Callable[[int], str]] = {
    "arithmetic": arithmetic,
    "locals": new_locals,
    "fields": field_updates,
    "calls": calls,
    "ifs": ifs,
    "malloc": allocations,
}
