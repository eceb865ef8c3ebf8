"""All that a person sees: pages, scenes, the player, exports and the command line."""
