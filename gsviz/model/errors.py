"""Errors whose message is written for the user."""


class GsvizError(Exception):
    """Anything gsviz can explain in a sentence."""


class InputError(GsvizError, ValueError):
    """Input that cannot be used. The message names the cause and the place."""
