from hypothesis import HealthCheck, settings

# No deadline: the first example of a test may wait for Numba.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
