"""Starting a plugin: a package to fill in, with its tables drafted from the manual."""
