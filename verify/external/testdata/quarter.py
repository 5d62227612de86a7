"""Divides a median instance's distances by four. The argument is a further key of the reply, in which B is the new budget."""
import json
import sys

for request in sys.stdin:
    target = json.loads(json.loads(request)["instance"])
    metric = target["metric"]
    if "rows" in metric:
        metric["rows"] = [[d / 4 for d in row] for row in metric["rows"]]
    else:
        metric["edges"] = [[u, v, d / 4] for u, v, d in metric["edges"]]
    if "budget" in target:
        target["budget"] /= 4
    stated = eval("{" + sys.argv[1] + "}", {"B": target.get("budget", 10**6)})
    print(json.dumps({"target": target, **stated}), flush=True)
