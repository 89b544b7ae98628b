"""The course and its manual as a static website, which needs no kernel and no network."""
