"""The conformance kit: what every plugin must get right."""
