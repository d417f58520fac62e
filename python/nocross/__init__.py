"""Optimal travelling-salesperson tours, with proof.

>>> import nocross
>>> nocross.solve([(0, 0), (3, 4), (3, 0), (0, 4)]).tour
[0, 2, 1, 3]

The solver runs in a process of its own, which is started at the first call and ends with this one.
Nodes count from 0, except in the solver's messages.
"""

from ._errors import Error, InputError, Interrupted, NocrossWarning
from ._pipe import close
from ._result import Result
from ._solve import Offer, Selector, read_points, solve, solve_many
from ._study import generate, label, open_dataset, run

__all__ = [
    "Error",
    "InputError",
    "Interrupted",
    "NocrossWarning",
    "Offer",
    "Result",
    "Selector",
    "close",
    "generate",
    "label",
    "open_dataset",
    "read_points",
    "run",
    "solve",
    "solve_many",
]
