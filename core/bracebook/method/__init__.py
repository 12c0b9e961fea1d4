"""A system as its plugin declares it, turned into links and assemblies."""
