"""The sound reductions, one to a module. Both sets of faults are planted in them."""
