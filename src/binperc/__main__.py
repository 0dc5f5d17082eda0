import sys

from binperc.cli import main

sys.exit(main())
