"""An external solver for lotbench: a dynamic program over stock levels.

It takes one mode with setup, unit and batch costs and a capacity, and linear
holding costs, as in the family capacity-any.
"""
import json
import sys


def at(record, field, t, absent=0):
    """A field is one number for all periods, or a list with one for each."""
    value = record.get(field, absent)
    return value[t] if isinstance(value, list) else value


def order_cost(mode, t, quantity):
    if quantity == 0:
        return 0
    batches = -(-quantity // at(mode, "batch_size", t, 1))
    return at(mode, "setup", t) + at(mode, "unit", t) * quantity + at(mode, "batch_cost", t) * batches


def solve(instance):
    demand, (mode,) = instance["demand"], instance["modes"]
    to_come = sum(demand)
    if to_come > 10_000:
        return {"status": "memory", "message": "too many stock levels"}
    best = {0: (0, [])}  # by stock: the least cost so far, and its orders
    for t, wanted in enumerate(demand):
        closed = at(mode, "batch_size", t, 1) == 0
        capacity = 0 if closed else at(mode, "capacity", t, to_come)
        following = {}
        for stock, (cost, orders) in best.items():
            for quantity in range(max(0, wanted - stock), min(capacity, to_come - stock) + 1):
                left = stock + quantity - wanted
                total = cost + order_cost(mode, t, quantity) + at(instance, "holding", t) * left
                if left not in following or total < following[left][0]:
                    following[left] = (total, orders + [quantity])
        best, to_come = following, to_come - wanted
    if not best:
        return {"status": "infeasible"}
    cost, orders = best[0]
    return {"status": "optimal", "cost": cost, "plan": {"orders": [orders]}}


json.dump(solve(json.load(sys.stdin)), sys.stdout)
