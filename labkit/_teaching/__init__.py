"""The course as files: its lessons, their solutions, and students' copies of them."""
