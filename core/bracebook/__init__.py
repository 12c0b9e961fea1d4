"""Compare preapproved seismic bracing systems."""

from bracebook.errors import InputError
from bracebook.hooks import hookimpl

__all__ = ["InputError", "hookimpl"]
