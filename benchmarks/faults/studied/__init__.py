"""The faults that whoever works on the search may read, in one module for each reduction."""
