"""The general solver of planar linkages."""
