"""Layout, scenes for the player, charts and exports."""
