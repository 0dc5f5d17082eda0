"""What the rules call: the plan of trials, the book of steps, and the job that runs one."""
