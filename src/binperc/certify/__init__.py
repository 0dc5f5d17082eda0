"""Our extension: search for schedules, and certify them in ball arithmetic."""
