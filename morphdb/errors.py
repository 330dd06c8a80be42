"""The one kind of error that morphdb raises on purpose."""


class MorphdbError(Exception):
    """A mistake in what the user gave. The message is one sentence: the cause, and the way out."""
