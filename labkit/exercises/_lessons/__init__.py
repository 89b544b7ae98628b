"""One module a lesson, named for the prefix of its exercise ids. Each has `EXERCISES`."""
