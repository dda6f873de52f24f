"""The `strecon` command."""

import os
import sys

from strecon.errors import OracleError, StreconError


def main() -> None:
    try:
        if sys.argv[1:2] == ["solve"]:  # a judge starts it for every case, so it skips Typer
            from strecon.cli.solve import solve_command

            solve_command(sys.argv[2:])
        else:
            from strecon.cli.app import app

            app(prog_name="strecon")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # nothing left to flush
        sys.exit(1)
    except (StreconError, OSError) as error:
        print(f"strecon: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, OracleError) else 2)
    except MemoryError:
        print("strecon: out of memory; try a shorter string or fewer letters", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
