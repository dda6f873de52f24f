"""The `strecon` command."""

import sys

from strecon.cli.streams import flush_output, prepare_streams, tell
from strecon.errors import OracleError, StreconError


def main() -> None:
    prepare_streams()
    try:
        try:
            _dispatch()
        finally:
            flush_output()
    except BrokenPipeError:
        sys.exit(1)
    except (StreconError, OSError) as error:
        tell(str(error))
        sys.exit(1 if isinstance(error, OracleError) else 2)
    except MemoryError:
        tell("out of memory; try a shorter string or fewer letters")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)


def _dispatch() -> None:
    if sys.argv[1:2] == ["solve"]:  # a judge starts it for every case, so it skips Typer
        from strecon.cli.solve import solve_command

        solve_command(sys.argv[2:])
    else:
        from strecon.cli.app import command_line

        command_line(prog_name="strecon")


if __name__ == "__main__":
    main()
