import os
import tempfile

from hypothesis import HealthCheck, settings

# As in the command: the matrices are small, so threads within numpy only wait for each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# A developer's own products stay out of the tests.
_LIBRARY = tempfile.TemporaryDirectory()
os.environ["ANCHOR_BIM_LIBRARY"] = _LIBRARY.name

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
