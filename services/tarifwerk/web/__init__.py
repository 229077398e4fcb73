"""The HTTP service: the API, the console and the probes."""
