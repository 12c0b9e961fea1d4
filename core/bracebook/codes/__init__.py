"""Code demand: a module per edition, each a list of equations with their clauses."""

from bracebook.codes.forces import Demand, Step, demand

__all__ = ["Demand", "Step", "demand"]
