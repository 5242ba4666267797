"""Scores plans with the independent checker, whose folder is the argument.

Each line of input holds a problem and its plans. Each line of output holds one plan's values, or the rule that it breaks.
"""

import json
import sys

sys.path.insert(0, sys.argv[1])
import rules
import worktime

for line in sys.stdin:
    case = json.loads(line)
    calendars = worktime.calendars(case["problem"])
    for plan in case["plans"]:
        try:
            print(json.dumps({"values": rules.scheduling(case["problem"], plan, calendars)}))
        except rules.Broken as rule:
            print(json.dumps({"broken": str(rule)}))
