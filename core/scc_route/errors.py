"""The exceptions that the library raises on purpose. Their messages are written for users."""


class InputError(ValueError):
    """A file, number, name or option cannot be used."""


class NotNeatError(InputError):
    """The graph is not strongly connected, or its imports do not sum to zero."""
