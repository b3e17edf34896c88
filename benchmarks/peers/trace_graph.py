"""Usage: trace_graph.py FILE.trace

Builds the object graph of a GarCoSim trace in plain Python, and prints what is live at its end as one JSON object.
"""

import json
import sys
from collections import Counter


def live_at_end(lines):
    sizes, fields, statics, roots = {}, {}, {}, Counter()
    for line in lines:
        operation = line[0]
        if operation not in "a+-wc":
            continue
        value = {word[0]: word[1:] for word in line.split()[1:]}
        target = int(value["O"])
        if operation == "a":
            sizes[target] = int(value["S"])
            fields[target] = [0] * int(value["N"])
        elif operation == "+":
            roots[value["T"], target] += 1
        elif operation == "-":
            roots[value["T"], target] -= 1
        elif operation == "w":
            fields[int(value["P"])][int(value["#"])] = target
        else:
            statics[value["C"], value["F"]] = target

    live = set()
    pending = [target for (_, target), count in roots.items() if count > 0] + list(statics.values())
    while pending:
        target = pending.pop()
        if target and target not in live:
            live.add(target)
            pending += fields[target]
    return {"liveObjects": len(live), "liveBytes": sum(sizes[target] for target in live)}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with open(sys.argv[1], encoding="ascii") as trace:
        print(json.dumps(live_at_end(trace)))
