"""Divides a median instance's distances by four, exactly.

The argument is a further key of the reply, in which B is the new budget.
"""
import json
import re
import sys
from decimal import Decimal


def exactly(value):
    """Writes JSON in which a Decimal is a number. A float would round the long ones."""
    return re.sub(r'"<(.*?)>"', r"\1", json.dumps(value, default=lambda number: f"<{number}>"))


for request in sys.stdin:
    target = json.loads(json.loads(request)["instance"])
    metric = target["metric"]
    if "rows" in metric:
        metric["rows"] = [[Decimal(d) / 4 for d in row] for row in metric["rows"]]
    else:
        metric["edges"] = [[u, v, Decimal(d) / 4] for u, v, d in metric["edges"]]
    if "budget" in target:
        target["budget"] = Decimal(target["budget"]) / 4
    stated = eval("{" + sys.argv[1] + "}", {"B": Decimal(target.get("budget", 10**18)), "D": Decimal})
    print(exactly({"target": target, **stated}), flush=True)
