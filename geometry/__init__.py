"""The geometry kernel: plain lengths in, polygons and distances out. It knows no design code."""
