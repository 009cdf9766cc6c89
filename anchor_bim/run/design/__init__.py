"""The design of all the column bases of a building, in few types."""
