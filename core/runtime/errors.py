"""The two ways in which a run ends early on purpose."""


class UserError(Exception):
    """Input that cannot be used. The message names the cause and the remedy."""


class Cancelled(Exception):
    """The user stopped the run."""
