"""The `scc-route` command."""
