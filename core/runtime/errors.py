"""Define the two exceptions that end a run on purpose, as opposed to a bug."""


class UserError(Exception):
    """Reports input that cannot be used. The message names the cause and the remedy."""


class Cancelled(Exception):
    """Signals that the user has stopped the run."""
