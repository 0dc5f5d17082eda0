"""Finite-N measurements. Each public function is one cached task: plain data in and out."""
