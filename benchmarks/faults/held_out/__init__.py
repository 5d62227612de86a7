"""The faults that the catch rate is reported on. Whoever works on the search should not read them."""
