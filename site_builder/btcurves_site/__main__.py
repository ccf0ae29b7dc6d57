"""`python -m btcurves_site serve|publish`, which the Makefile calls."""

import argparse
import sys
from pathlib import Path

from btcurves_site.errors import SiteError
from btcurves_site.publish import BRANCH, publish
from btcurves_site.serve import serve


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m btcurves_site", description="Serve or publish a built site.")
    commands = parser.add_subparsers(dest="command", required=True)
    serving = commands.add_parser("serve", help="show the site to this machine only")
    serving.add_argument("--port", type=int, default=8000, help="default: 8000")
    publishing = commands.add_parser("publish", help=f"push the site to the branch {BRANCH}")
    publishing.add_argument("--remote", default="origin", help="a name or a URL (default: origin)")
    for command in (serving, publishing):
        command.add_argument("site", type=Path, help="the folder that `btcurves site` wrote")
    arguments = parser.parse_args()
    try:
        if arguments.command == "serve":
            serve(arguments.site, arguments.port)
        else:
            publish(arguments.site, arguments.remote)
    except (SiteError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
