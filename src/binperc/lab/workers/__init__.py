"""Where the laboratory's trials run: in fresh interpreters, which stamp the code that they ran."""
