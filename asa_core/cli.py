"""The `asa` command."""

import argparse
import json
import os
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from asa_core import console, course, servers
from asa_core.errors import AsaError
from asa_core.files import expanded
from asa_core.methods.registry import METHODS
from asa_core.model.reader import example, example_names, load
from asa_core.model.writer import dumps
from asa_core.publish.reports import report
from asa_core.publish.site.build import write_site
from asa_core.publish.worksheets import worksheet
from asa_core.solution import Solution, solve
from asa_core.syllabus import UNITS

_OPTIONS: dict[str, dict[str, Any]] = {
    "cycles": {"type": int, "help": "stop an iteration after this many cycles"},
    "order": {"nargs": "+", "metavar": "JOINT", "help": "the order in which joints are visited"},
    "one_at_a_time": {"action": "store_true", "help": "balance one joint at a time"},
    "pinned_ends": {"help": "reduced (3EI/L) or plain (4EI/L)"},
    "anticlockwise": {
        "action": "store_true",
        "help": "show end moments anticlockwise positive, in moment-distribution, kani, "
        "slope-deflection, portal or cantilever",
    },
    "redundants": {"nargs": "+", "metavar": "NAME", "help": "such as B.Fy, C, AC or 'cut BC'"},
    "form": {"help": "the stiffness method's form: hand or element"},
    "segments": {"type": int, "help": "strips for the method of summation"},
    "bars": {"nargs": "+", "metavar": "BAR", "help": "bars for the method of sections"},
    "deflection": {
        "action": "append",
        "metavar": "PLACE",
        "help": "a movement to work out, such as C, C.dx, C.rotation or 'AB at 3'",
    },
    "symmetry": {"action": "store_true", "help": "solve half of a symmetric frame"},
    "release": {"help": "a fixed arch's released form: simple-beam or cantilever"},
}
_SERVING_OPTIONS = {"lab": ("--help", "--port", "--copy-only"), "demo": ("--help", "--port")}
_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(console.one_line(message))


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="asa", description="Structures solved by the hand methods, with the working shown."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    solving = _Parser(add_help=False)
    solving.add_argument("file", help="a problem file, or the name of a packaged example")
    solving.add_argument("--method", help=f"one of: {', '.join(METHODS)}")
    solving.add_argument(
        "--exact",
        action=argparse.BooleanOptionalAction,
        help="work in fractions, surds and letters; the default for a problem with symbols",
    )
    for name, settings in _OPTIONS.items():
        solving.add_argument("--" + name.replace("_", "-"), default=None, **settings)
    writing = _Parser(add_help=False)
    writing.add_argument(
        "--overwrite", "--force", action="store_true", help="replace existing files"
    )
    units = f"a number from 1 to {len(UNITS)}, or one of: {', '.join(UNITS)}"

    command = commands.add_parser("solve", parents=[solving], help="print a worked solution")
    command.add_argument(
        "--json", action="store_true", help="print the results and working as JSON"
    )
    command.add_argument(
        "--lines", action="store_true", help="print JSON that also holds the calculation's lines"
    )
    command = commands.add_parser(
        "report", parents=[solving, writing], help="write a worked solution or its figure"
    )
    command.add_argument(
        "-o", "--out", required=True, help="a .html, .tex, .png, .svg or .pdf file"
    )
    command.add_argument("--flip", action="store_true", help="draw moments on the compression side")
    command = commands.add_parser(
        "worksheet", parents=[writing], help="write a different sheet for each student"
    )
    command.add_argument("unit", help=units)
    command.add_argument("-o", "--out", required=True, help="the folder to write in")
    command.add_argument("--count", type=int, default=1, help="how many sheets")
    command.add_argument("--seed", type=int, default=1, help="the same seed gives the same sheets")
    command.add_argument("--level", type=int, default=2, help="1, 2 or 3, or a further level")
    command.add_argument(
        "--moodle", action="store_true", help="also write the sheets as questions, in moodle.xml"
    )
    command = commands.add_parser(
        "site", parents=[writing], help="write the course as a web site, with nothing to install"
    )
    command.add_argument("out", help="the folder to write in")
    command.add_argument(
        "--pyodide", metavar="DIR", help="bundle this copy of Pyodide, so as to need no network"
    )
    command = commands.add_parser("examples", help="list the packaged problems, or print one")
    command.add_argument("name", nargs="?")
    passed_on = "Other options, such as --browser firefox or --no-browser, go to the server."
    command = commands.add_parser(
        "lab", help="open your copy of the course in JupyterLab", epilog=passed_on
    )
    command.add_argument(
        "folder", nargs="?", default="~/asa-course", help="default: asa-course in your home folder"
    )
    command.add_argument("--copy-only", action="store_true", help="copy the notebooks, and stop")
    demo = commands.add_parser(
        "demo", help="show the explorers on a projector, with no code", epilog=passed_on
    )
    demo.add_argument("unit", nargs="?", help=units)
    for server in (command, demo):
        server.add_argument("--port", type=int)
    return parser


def _solution(arguments: argparse.Namespace) -> Solution:
    path = expanded(arguments.file)
    packaged = arguments.file in example_names() and not path.is_file()
    problem = example(arguments.file) if packaged else load(path)
    options = {name: getattr(arguments, name) for name in _OPTIONS}
    if arguments.deflection and len(arguments.deflection) == 1:
        options["deflection"] = arguments.deflection[0]
    return solve(problem, arguments.method, exact=arguments.exact, **options)


def _run(words: list[str]) -> None:
    passed_on: list[str] = []
    if words and words[0] in ("lab", "demo"):
        words[1:], passed_on = servers.split_options(
            words[0], words[1:], _SERVING_OPTIONS[words[0]]
        )
    arguments = _parser().parse_args(words)
    if getattr(arguments, "port", None) is not None:
        passed_on.insert(0, f"--port={arguments.port}")
    match arguments.command:
        case "solve":
            solution = _solution(arguments)
            if arguments.json or arguments.lines:
                console.show(json.dumps(solution.to_dict(arguments.lines), indent=1))
            else:
                console.show(solution)
        case "report":
            solution = _solution(arguments)
            path = report(
                solution, arguments.out, overwrite=arguments.overwrite, flip=arguments.flip
            )
            console.show("\n".join([*solution.problem.advice, f"Wrote {path}"]))
        case "worksheet":
            names = ("count", "seed", "level", "overwrite", "moodle")
            settings = {name: getattr(arguments, name) for name in names}
            folder = worksheet(arguments.unit, arguments.out, progress=True, **settings)
            console.show(f"Wrote {folder}")
        case "site":
            folder = write_site(
                arguments.out,
                course.packaged_notebooks(),
                pyodide=arguments.pyodide,
                overwrite=arguments.overwrite,
            )
            console.show(f"Wrote {folder}")
        case "examples":
            names_only = "\n".join(example_names())
            console.show(dumps(example(arguments.name)) if arguments.name else names_only)
        case "lab":
            folder = expanded(arguments.folder)
            notes = course.copy_course(folder)
            console.show("\n".join([*notes, f"Your course is in {folder.resolve()}"]))
            if not arguments.copy_only:
                servers.open_lab(folder, passed_on)
        case "demo":
            servers.open_demo(arguments.unit, passed_on)


def main(argv: Sequence[str] | None = None) -> int:
    console.spell_what_cannot_be_shown()
    try:
        _run(list(sys.argv[1:] if argv is None else argv))
    except AsaError as error:
        print(f"asa: {console.one_line(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("asa: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
