"""What can go wrong."""

from ._result import Result


class Error(Exception):
    """The solver failed, or could not be run."""


class InputError(Error, ValueError):
    """An instance, an option or a selector's choice is bad."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a solve. `result` has the best tour so far, and its bound."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


class NocrossWarning(UserWarning):
    """The solver has a doubt about the input or the options."""
