"""EN 1992-4:2018 for static loads, in N, mm and MPa."""
