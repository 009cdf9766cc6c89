"""Values that the user left out: each open one is calculated at both ends, and asked for only where it decides."""
