"""Reading and writing IFC."""
