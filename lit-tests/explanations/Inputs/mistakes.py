"""Puts mistakes into the examples, and checks that the first diagnostic points at each.

usage: mistakes.py EXAMPLES_FOLDER EXAMPLE COMPILER...

The diagnostic or one of its notes must be on the changed line. A deleted line has no place, so such
a mistake names its `target`: the line that opens what the deleted one closed (the lock, thread or
allocation), or the first that relies on what it did. A note that only retraces the path counts only
if the mistake is in a branch.
"""
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Mistake:
    name: str
    file: str
    function: str
    old: str
    new: str
    target: str = ""
    is_branch: bool = False


MISTAKES = {
    "counter": [
        Mistake("store for an addition", "main.c", "count",
                "atomic_fetch_add(counter, 1);", "atomic_store(counter, 1);"),
        Mistake("one round too many", "main.c", "count", "i < ROUNDS;", "i <= ROUNDS;"),
        Mistake("comparison too strict", "main.c", "inspect", "first <= second", "first < second"),
        Mistake("missing join", "main.c", "main", "pthread_join(reader, NULL);", "",
                target="pthread_create(&reader"),
        Mistake("wrong first value", "main.c", "main", "counter = 0;", "counter = 1;"),
        Mistake("action allows a fall", "main.c", "", "old_value < value", "old_value != value"),
    ],
    "owicki-gries": [
        Mistake("dropped unlock", "counter.c", "incr", "mutex_release(c->guard);", "",
                target="mutex_acquire("),
        Mistake("adds two", "counter.c", "incr", "c->x++;", "c->x += 2;"),
        Mistake("starts at one", "counter.c", "counter_create", "c->x = 0;", "c->x = 1;"),
        Mistake("early free", "counter.c", "counter_dispose",
                "int x = c->x;\n  free(c);", "free(c);\n  int x = c->x;"),
        Mistake("missing free", "counter.c", "counter_dispose", "free(c);", "",
                target="return x;"),
        Mistake("thread joined twice", "main.c", "main",
                "pthread_join(second,", "pthread_join(first,"),
    ],
    "producer-consumer": [
        Mistake("unchecked malloc", "buffer.c", "buffer_create", "if (!b)\n    abort();", "",
                target="malloc("),
        Mistake("dropped lock", "buffer.c", "buffer_put", "mutex_acquire(guard);", "",
                target="while (b->slot)"),
        Mistake("early unlock", "buffer.c", "buffer_take",
                "b->slot = NULL;\n  mutex_cond_signal(b->emptied);\n  mutex_release(guard);",
                "mutex_release(guard);\n  b->slot = NULL;\n  mutex_cond_signal(b->emptied);"),
        Mistake("wrong condition variable", "buffer.c", "buffer_dispose",
                "mutex_cond_dispose(b->filled)", "mutex_cond_dispose(b->emptied)"),
        Mistake("write after sending", "main.c", "produce",
                "m->value = value;\n    buffer_put(buffer, m);",
                "buffer_put(buffer, m);\n    m->value = value;"),
        Mistake("value out of range", "main.c", "produce",
                "m->value = value;", "m->value = value + 1;"),
        Mistake("leaked message", "main.c", "consume", "free(m);", "", target="buffer_take("),
        Mistake("invariant too weak", "main.c", "consume",
                "sum <= taken * MAX_VALUE &*& ", "", target="c->sum += "),
    ],
    "spin-lock": [
        Mistake("wrong sign", "main.c", "shuffle", "savings += amount", "savings -= amount"),
        Mistake("overdraft", "main.c", "shuffle", "checking > 0", "checking >= 0"),
        Mistake("read before the join", "main.c", "main",
                "pthread_join(other, NULL);",
                "int seen = b.savings;\n  pthread_join(other, NULL);"),
        Mistake("uninitialized field", "main.c", "main", "b.savings = 0;", "",
                target="struct bank b;"),
        Mistake("tried only once", "spin_lock.c", "spin_lock_acquire",
                "while (atomic_flag_test_and_set(&l->taken))\n"
                "  //@ invariant [share]spin_lock(l, guarded);",
                "if (atomic_flag_test_and_set(&l->taken))", is_branch=True),
    ],
    "ticket-lock": [
        Mistake("missing wrap-around", "main.c", "advance",
                "(s->number + 1) % 1000000;", "s->number + 1;"),
        Mistake("load for a draw", "ticket_lock.c", "ticket_lock_acquire",
                "atomic_fetch_add(&l->next, 1)", "atomic_load(&l->next)"),
        Mistake("wrong counter", "ticket_lock.c", "ticket_lock_release",
                "atomic_fetch_add(&l->serving,", "atomic_fetch_add(&l->next,"),
    ],
    "tree-traversal": [
        Mistake("wrong parent", "main.c", "grow", "n->parent = parent;", "n->parent = n;"),
        Mistake("wrong order", "main.c", "grow", "grow(n, order - 2)", "grow(n, order - 1)"),
        Mistake("subtree freed twice", "main.c", "dispose",
                "dispose(n->right);", "dispose(n->left);"),
        Mistake("mark forgotten", "tree.c", "mark_tree", "x->mark = true;", "x->mark = false;"),
    ],
}

DIAGNOSTIC = re.compile(r"(?m)^(.*?):(\d+):\d+: (error|note): (.*)")


def plant(text, mistake):
    """The changed text, and the number of the line to point at."""
    head = re.search(rf"(?m)^\w.*\b{mistake.function}\(", text).start() if mistake.function else 0
    place = text.index(mistake.old, head)
    text = text[:place] + mistake.new + text[place + len(mistake.old):]
    if mistake.target:
        place = text.index(mistake.target, head)
    return text, text.count("\n", 0, place) + 1


def first_diagnostic(output):
    parts = DIAGNOSTIC.findall(output)
    errors = [index for index, part in enumerate(parts) if part[2] == "error"]
    return parts[:errors[1]] if len(errors) > 1 else parts


def is_pointed_at(folder, mistake, compiler, scratch):
    text, line = plant((folder / mistake.file).read_text(), mistake)
    source = scratch / mistake.file
    source.write_text(text)
    only = [f"-fplugin-arg-geist-only={mistake.function}"] if mistake.function else []
    output = subprocess.run(
        [*compiler, "-fsyntax-only", "-w", "-fplugin-arg-geist-gate", *only, f"-I{folder}", source],
        capture_output=True, text=True).stderr
    parts = first_diagnostic(output)
    lines = [int(number) for file, number, _, message in parts if file == str(source)
             and (mistake.is_branch or not message.startswith("on the path"))]
    found = line in lines and "[geist-" in parts[0][3]
    print(f"{'found' if found else 'MISSED'}: {mistake.name}, on line {line}")
    for file, number, level, message in parts:
        print(f"  {Path(file).name}:{number}: {level}: {message}")
    return found


def main():
    examples, example, *compiler = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        results = [is_pointed_at(Path(examples, example), mistake, compiler, Path(scratch))
                   for mistake in MISTAKES[example]]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
