"""The legacy adhesive anchor method of the FDOT Structures Design Guidelines, section 1.6."""
