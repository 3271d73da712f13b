"""Ship flour from two mills to two bakeries at the least cost."""

import netlp

problem = netlp.MinCostFlow.from_arcs(
    [  # from, to, cost, capacity
        ("north_mill", "depot", 2, 30),
        ("south_mill", "depot", 1, 15),
        ("north_mill", "bakery", 6),
        ("depot", "bakery", 3, 20),
        ("depot", "cafe", 4),
    ],
    supply={"north_mill": 25, "south_mill": 15, "bakery": -30, "cafe": -10},
)
print(netlp.formulate(problem))

check = netlp.cross_check(problem)
print(check)
print("From the depot to the bakery:", check.solution.arc("depot", "bakery").flow)
