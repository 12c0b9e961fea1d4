"""Holding a system's catalog against a source, cell by cell."""

from bracebook_extract.verify.verdicts import verify

__all__ = ["verify"]
