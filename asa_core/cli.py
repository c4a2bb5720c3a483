"""The `asa` command."""

import argparse
import codecs
import io
import json
import os
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from asa_core import course
from asa_core.errors import AsaError
from asa_core.methods.registry import METHODS
from asa_core.model.reader import example, example_names, load
from asa_core.model.writer import dumps
from asa_core.publish.reports import report
from asa_core.publish.worksheets import worksheet
from asa_core.solution import Solution, solve
from asa_core.syllabus import UNITS

_OPTIONS: dict[str, dict[str, Any]] = {
    "cycles": {"type": int, "help": "stop an iteration after this many cycles"},
    "order": {"nargs": "+", "metavar": "JOINT", "help": "the order in which joints are visited"},
    "one_at_a_time": {"action": "store_true", "help": "balance one joint at a time"},
    "pinned_ends": {"help": "reduced (3EI/L) or plain (4EI/L)"},
    "anticlockwise": {"action": "store_true", "help": "show end moments anticlockwise positive"},
    "redundants": {"nargs": "+", "metavar": "NAME", "help": "such as B.Fy, C, AC or 'cut BC'"},
    "form": {"help": "the stiffness method's form: hand or element"},
    "segments": {"type": int, "help": "strips for the method of summation"},
    "bars": {"nargs": "+", "metavar": "BAR", "help": "bars for the method of sections"},
    "deflection": {"metavar": "JOINT", "help": "add a truss joint's unit-load table"},
}
_IN_ASCII = {
    "−": "-",
    "×": "x",
    "·": ".",
    "√": "sqrt",
    "∫": "integral ",
    "∂": "d",
    "→": "right",
    "↑": "up",
    "↻": "cw",
    "′": "'",
    "″": "''",
    "°": " deg",
    "⁻": "^-",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "½": "1/2",
    "¾": "3/4",
    "\u0304": "bar",
}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """Spell what a console cannot show: theta for θ, and a plain minus for −."""
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    name = unicodedata.name(char, "?")
    greek = name.split()[-1].capitalize() if "CAPITAL" in name else name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _IN_ASCII.get(char) or (
        greek if name.startswith("GREEK") else plain or "?"
    ), error.start + 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="asa", description="Structures solved by the hand methods, with the working shown."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    solving = argparse.ArgumentParser(add_help=False)
    solving.add_argument("file", help="a problem file, or the name of a packaged example")
    solving.add_argument("--method", help=f"one of: {', '.join(METHODS)}")
    for name, settings in _OPTIONS.items():
        solving.add_argument("--" + name.replace("_", "-"), default=None, **settings)
    writing = argparse.ArgumentParser(add_help=False)
    writing.add_argument(
        "--overwrite", "--force", action="store_true", help="replace existing files"
    )
    units = f"a number from 1 to {len(UNITS)}, or one of: {', '.join(UNITS)}"

    command = commands.add_parser("solve", parents=[solving], help="print a worked solution")
    command.add_argument(
        "--json", action="store_true", help="print the results and working as JSON"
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
    command.add_argument("--level", type=int, default=2, help="1, 2 or 3")
    command = commands.add_parser("examples", help="list the packaged problems, or print one")
    command.add_argument("name", nargs="?")
    passed_on = "Other options, written as --port=8899 or --no-browser, go to the server."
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
    packaged = arguments.file in example_names() and not Path(arguments.file).exists()
    problem = example(arguments.file) if packaged else load(arguments.file)
    return solve(problem, arguments.method, **{name: getattr(arguments, name) for name in _OPTIONS})


def _run(arguments: argparse.Namespace, extra: list[str]) -> int:
    if arguments.command in ("lab", "demo") and arguments.port is not None:
        extra = [f"--port={arguments.port}", *extra]
    match arguments.command:
        case "solve":
            solution = _solution(arguments)
            print(json.dumps(solution.to_dict(), indent=1) if arguments.json else solution)
        case "report":
            print(
                "Wrote",
                report(
                    _solution(arguments),
                    arguments.out,
                    overwrite=arguments.overwrite,
                    flip=arguments.flip,
                ),
            )
        case "worksheet":
            settings = {
                key: getattr(arguments, key) for key in ("count", "seed", "level", "overwrite")
            }
            print("Wrote", worksheet(arguments.unit, arguments.out, progress=True, **settings))
        case "examples":
            print(dumps(example(arguments.name)) if arguments.name else "\n".join(example_names()))
        case "lab":
            folder = Path(arguments.folder).expanduser()
            print(
                *course.copy_course(folder),
                f"Your course is in {folder.resolve()}",
                sep="\n",
                flush=True,
            )
            return 0 if arguments.copy_only else course.open_lab(folder, extra)
        case "demo":
            return course.open_demo(arguments.unit, extra)
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("asa.spell", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="asa.spell")
    parser = _parser()
    arguments, extra = parser.parse_known_args(argv)
    if extra and arguments.command not in ("lab", "demo"):
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        status = _run(arguments, extra)
        sys.stdout.flush()
    except AsaError as error:
        print(f"asa: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
