"""Pictures drawn from a design and its results, as SVG."""
