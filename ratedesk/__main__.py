import sys

from ratedesk.cli import main

sys.exit(main())
