"""`python -m gsviz` is the `gsviz` command."""

import sys

from gsviz.cli import main

sys.exit(main())
