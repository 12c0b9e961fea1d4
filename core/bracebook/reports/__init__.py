"""Every output of a comparison, each made from the one result object."""
