"""One module for each reduction, with its faults. Whoever works on the search should not read them."""
