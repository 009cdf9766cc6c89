"""The design of a column base: what can be bought and built, and the search for the lightest that passes."""
