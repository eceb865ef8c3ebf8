"""Judging a flow, testing a program, Fig. 2's facts, and experiments on the routers."""
