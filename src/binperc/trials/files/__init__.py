"""Where things are kept, how text is read, and writes that a crash cannot leave half done."""
