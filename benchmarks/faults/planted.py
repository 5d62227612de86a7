"""The program under test: one textbook reduction, sound or with a planted fault.

usage: planted.py NAME            read a source, and print its target
       planted.py NAME --lines    do so for each request of the JSON-lines protocol
       planted.py --list          print each program's name, kind, source problem and target problem
"""

import json
import sys

from programs import Program, every_program, find


def serve(program: Program) -> None:
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"target": program.run(request["instance"])}), flush=True)


def main(arguments: list[str]) -> int:
    # The arguments are read by hand because importing argparse would slow every case of a filter.
    if arguments == ["--list"]:
        for listed in every_program():
            print(listed.name, listed.kind, listed.source, listed.target)
        return 0
    if not arguments or arguments[0].startswith("-") or arguments[1:] not in ([], ["--lines"]):
        print(__doc__, file=sys.stderr)
        return 2
    program = find(arguments[0])
    if program is None:
        print(f"no program is named {arguments[0]}; see --list", file=sys.stderr)
        return 2
    if "--lines" in arguments:
        serve(program)
    else:
        sys.stdout.write(program.run(sys.stdin.read()))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
