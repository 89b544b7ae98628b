"""The figures and widgets that the lesson notebooks call, one module a lesson."""
