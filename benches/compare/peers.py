"""Other solvers, for the benchmark to time beside ours.

    peers.py pulp|cpsat first|all [SECONDS] < PUZZLES

Each line of the input is a Sudoku with square boxes. Each gets a line of output: its first solution,
or how many it has, or "undecided" if SECONDS ran out. The last line on standard error is the time
taken in seconds, which leaves out start-up and imports.
"""

import functools
import math
import sys
import time

import pulp
from ortools.sat.python import cp_model

SYMBOLS = ".123456789ABCDEFGHIJKLMNOP"

Grid = list[int]


@functools.cache
def units(size: int) -> list[list[int]]:
    """The cells of each row, column and box."""
    side = math.isqrt(size)
    cells = range(size * size)
    rows = [cell // size for cell in cells]
    columns = [cell % size for cell in cells]
    boxes = [row // side * side + column // side for row, column in zip(rows, columns)]
    return [[cell for cell in cells if kind[cell] == at] for kind in (rows, columns, boxes) for at in range(size)]


def by_pulp(clues: Grid, wants_all: bool, seconds: float | None) -> list[Grid] | None:
    """The usual binary program, with clues as constraints and a cut against each solution found."""
    size = math.isqrt(len(clues))
    program = pulp.LpProblem("sudoku")
    ships = pulp.LpVariable.matrix("x", (range(len(clues)), range(size)), cat=pulp.LpBinary)
    for routes, clue in zip(ships, clues):
        program += pulp.lpSum(routes) == 1
        if clue:
            program += routes[clue - 1] == 1
    for unit in units(size):
        for digit in range(size):
            program += pulp.lpSum(ships[cell][digit] for cell in unit) == 1
    grids: list[Grid] = []
    while wants_all or not grids:
        status = program.solve(pulp.PULP_CBC_CMD(msg=False, timeLimit=seconds))
        if status != pulp.LpStatusOptimal:
            return grids if status == pulp.LpStatusInfeasible else None
        grids.append([1 + [round(route.value()) for route in routes].index(1) for routes in ships])
        program += pulp.lpSum(routes[value - 1] for routes, value in zip(ships, grids[-1])) <= len(clues) - 1
    return grids


class Recorder(cp_model.CpSolverSolutionCallback):
    def __init__(self, cells: list[cp_model.IntVar], wants_all: bool) -> None:
        super().__init__()
        self.cells = cells
        self.wants_all = wants_all
        self.grids: list[Grid] = []

    def on_solution_callback(self) -> None:
        self.grids.append([self.value(cell) for cell in self.cells])
        if not self.wants_all:
            self.stop_search()


def by_cpsat(clues: Grid, wants_all: bool, seconds: float | None) -> list[Grid] | None:
    """An integer for each cell and AllDifferent for each unit, on one worker."""
    size = math.isqrt(len(clues))
    model = cp_model.CpModel()
    cells = [model.new_constant(clue) if clue else model.new_int_var(1, size, "") for clue in clues]
    for unit in units(size):
        model.add_all_different([cells[cell] for cell in unit])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.enumerate_all_solutions = wants_all
    if seconds is not None:
        # On hard 25x25s CP-SAT does best as a plain SAT solver, without its LP and its presolve.
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.linearization_level = 0
        solver.parameters.enumerate_all_solutions = True
    recorder = Recorder(cells, wants_all)
    status = solver.solve(model, recorder)
    is_decided = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE) or (recorder.grids and not wants_all)
    return recorder.grids if is_decided else None


def main() -> None:
    peer, job, *limit = sys.argv[1:]
    solve = {"pulp": by_pulp, "cpsat": by_cpsat}[peer]
    puzzles = [[SYMBOLS.index(symbol) for symbol in line] for line in sys.stdin.read().split()]
    started = time.perf_counter()
    for clues in puzzles:
        grids = solve(clues, job == "all", float(limit[0]) if limit else None)
        if grids is None:
            print("undecided")
        elif job == "all":
            print(len(grids))
        else:
            print("".join(SYMBOLS[value] for value in grids[0]) if grids else "no solution")
    print(time.perf_counter() - started, file=sys.stderr)


if __name__ == "__main__":
    main()
