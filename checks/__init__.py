"""Connections, anchor forces, design methods and results, all in N, mm and MPa."""
