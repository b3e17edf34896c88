"""Prints measurements, and holds them against their targets."""

import operator
from statistics import median


def line(label, text):
    print(f"  {label:44}{text}")


def spread(values, digits):
    return f"{median(values):.{digits}f} ({min(values):.{digits}f} to {max(values):.{digits}f})"


def figure(label, values, unit, digits=2):
    line(label, f"{spread(values, digits)} {unit}")


def target(label, values, must=None, aim=None, at_least=False):
    meets, sign = (operator.ge, ">=") if at_least else (operator.le, "<=")
    judgements = []
    for kind, bound in (("must", must), ("aim", aim)):
        if bound is not None:
            met = [meets(value, bound) for value in values]
            outcome = "met" if meets(median(values), bound) else "MISSED"
            doubt = ", within the spread" if any(met) and not all(met) else ""
            judgements.append(f"{kind} {sign} {bound:.3g}: {outcome}{doubt}")
    line(label, f"{spread(values, 2):26}{'; '.join(judgements)}".rstrip())


def ratio(label, numerators, denominators, **bounds):
    """Divides round by round, since the two runs of one round saw the most similar machine."""
    target(label, [above / below for above, below in zip(numerators, denominators)], **bounds)
