"""The comparison, for programs."""

from collections.abc import Callable, Iterable

from bracebook.comparison import compare as comparison
from bracebook.comparison.results import Comparison
from bracebook.design import Design
from bracebook.method.loading import load_systems


def compare(
    design: Design,
    systems: Iterable[str] | None = None,
    *,
    progress: Callable[[int, int], None] | None = None,
) -> Comparison:
    """Run a design against the systems with these ids, or against all that are registered.

    `progress` is called with the runs done and their total. Raises InputError for an id, an
    option or a supplied value that no system knows.
    """
    chosen = load_systems([systems] if isinstance(systems, str) else systems)
    comparison.check_names(design)
    return comparison.compare(design, chosen, progress)
