"""A course on the theory of mechanisms, and the solver behind it."""
