"""The routes. They are the page's own, and no interface for scripts."""
