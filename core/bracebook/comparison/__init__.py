"""One design against every system. Nothing here knows of files, reports or commands."""
