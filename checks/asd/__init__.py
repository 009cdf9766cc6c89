"""Traditional allowable stress design from a manufacturer's tables."""
