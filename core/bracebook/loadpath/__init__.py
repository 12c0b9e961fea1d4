"""The load path: parts, the forces on them, and the choice of parts and spacings."""
