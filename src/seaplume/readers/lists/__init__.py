"""Short lists that people keep by hand, in which any fault stops the build."""
