"""Our extension: search for κ=0 schedules, and certify them in ball arithmetic."""
