"""Give each worker one job, in the fewest hours. Bo cannot wash."""

import netlp

hours = [[9, 2, 7], [6, 4, None], [5, 8, 1]]
problem = netlp.Assignment.from_matrix(hours, rows=["Ann", "Bo", "Cy"], columns=["mow", "paint", "wash"])

solution = netlp.solve(problem)
print(solution)
print("The jobs:", dict(solution.pairs))
