"""Find how long a house takes to build, and which tasks may slip."""

from pathlib import Path

import netlp

schedule = netlp.solve(netlp.read(Path(__file__).with_name("house.csv")))
print(schedule)
print("Task C can slip by", schedule.node("C").total_reserve)
