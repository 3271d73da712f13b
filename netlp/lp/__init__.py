"""Linear programs as sparse arrays, with their writers and back ends. Nothing here knows of networks."""
