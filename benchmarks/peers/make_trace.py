"""Usage: make_trace.py LINES [SEED] > FILE.trace

Writes a random GarCoSim trace. It is valid because a thread names only objects that it holds as roots, or has just
read from a field of one or from a static field.
"""

import itertools
import random
import sys

THREADS = 8
ROOTS_PER_THREAD = 32
CLASSES = 50
STATICS_PER_CLASS = 20
MAX_FIELDS = 6
HEADER_BYTES = 16
WORD_BYTES = 8


class Program:
    """Each action is a method that takes a thread and its roots, and yields lines."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.fields = [[]]  # By object number; 0 is null.
        self.statics = {}

    def lines(self):
        roots = {thread: [] for thread in range(THREADS)}
        mix = {self.allocate: 15, self.link: 20, self.follow: 10, self.set_static: 2, self.get_static: 2, self.access: 51}
        actions = [action for action, share in mix.items() for _ in range(share)]
        while True:
            thread = self.random.randrange(THREADS)
            held = roots[thread]
            yield from (self.random.choice(actions) if held else self.allocate)(thread, held)
            if len(held) > ROOTS_PER_THREAD:
                yield f"- T{thread} O{held.pop(self.random.randrange(len(held)))}"

    def allocate(self, thread, held):
        number, references = len(self.fields), self.random.randint(0, MAX_FIELDS)
        size = HEADER_BYTES + WORD_BYTES * (references + self.random.randint(1, 8))
        self.fields.append([0] * references)
        yield f"a T{thread} O{number} S{size} N{references} C{self.random.randint(1, CLASSES)}"
        yield from self.hold(thread, held, number)

    def link(self, thread, held):
        parent = self.random.choice(held)
        if self.fields[parent]:
            field = self.random.randrange(len(self.fields[parent]))
            child = self.fields[parent][field] = self.random.choice([0, *held])
            yield f"w T{thread} P{parent} #{field} O{child} F{HEADER_BYTES + WORD_BYTES * field} S8 V0"

    def follow(self, thread, held):
        yield from self.hold(thread, held, self.random.choice(self.fields[self.random.choice(held)] or [0]))

    def set_static(self, thread, held):
        owner, offset = self.any_static()
        self.statics[owner, offset] = self.random.choice(held)
        yield f"c T{thread} C{owner} F{offset} O{self.statics[owner, offset]} S8 V0"

    def get_static(self, thread, held):
        yield from self.hold(thread, held, self.statics.get(self.any_static(), 0))

    def access(self, thread, held):
        target = self.random.choice(held)
        offset = HEADER_BYTES + WORD_BYTES * len(self.fields[target])
        operation = self.random.choice(["r T{} O{}"] * 4 + ["s T{} P{}"]).format(thread, target)
        yield f"{operation} F{offset} S8 V0"

    def any_static(self):
        return self.random.randint(1, CLASSES), HEADER_BYTES + WORD_BYTES * self.random.randrange(STATICS_PER_CLASS)

    @staticmethod
    def hold(thread, held, target):
        if target:
            held.append(target)
            yield f"+ T{thread} O{target}"


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or not all(argument.isdigit() for argument in sys.argv[1:]):
        sys.exit(__doc__)
    program = Program(int(sys.argv[2]) if len(sys.argv) == 3 else 1)
    sys.stdout.writelines(line + "\n" for line in itertools.islice(program.lines(), int(sys.argv[1])))
