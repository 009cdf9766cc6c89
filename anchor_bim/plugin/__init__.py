"""The extension for Blender, and what packs it."""
