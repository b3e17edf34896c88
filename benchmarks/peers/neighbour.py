"""Takes a core for 3 ms, five times a second, as a kernel's own threads may. It ends when its standard input does."""

import itertools
import os
import select
import sys
import time

BURST_SECONDS, REST_SECONDS = 0.003, 0.2
# It stays on a core for a while, since moving there would let the scheduler move others.
BURSTS_ON_A_CORE = 3

for core in itertools.cycle(sorted(os.sched_getaffinity(0))):
    os.sched_setaffinity(0, {core})
    for _ in range(BURSTS_ON_A_CORE):
        if select.select([sys.stdin], [], [], REST_SECONDS)[0]:
            sys.exit()
        end = time.perf_counter() + BURST_SECONDS
        while time.perf_counter() < end:
            pass
