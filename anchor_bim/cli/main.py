"""The commands and their options. Each imports its work only when it runs, so that --help is instant."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from anchor_bim import __version__
from anchor_bim.cli.wildcards import expanded
from anchor_bim.errors import AnchorBimError, InputError

if TYPE_CHECKING:
    from anchor_bim.run.job import JobFiles

UNUSABLE = 2
INTERRUPTED = 130

app = typer.Typer(
    help="Check every concrete anchor in an IFC model.",
    epilog="Exit codes: 0 all pass; 1 some fail; 2 unusable input; 3 some are incomplete, or no anchor was found.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Models = Annotated[list[Path], typer.Argument(metavar="MODEL...", help="IFC files; steel and concrete may be apart.")]
Job = Annotated[
    list[Path], typer.Argument(metavar="MODEL...", help="IFC files, or a project file that lists them under [files].")
]
ConnectionFile = Annotated[Path, typer.Argument(metavar="FILE", help="A connection file, TOML or JSON.")]
Project = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A project file with what the model lacks.")]
Loads = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="A load table or a program's reactions; may be repeated.")
]
Json = Annotated[Path | None, typer.Option("--json", metavar="FILE", help="Write JSON; - for standard output alone.")]
Reports = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Write a .html or .pdf report; or one of each.")
]
Summary = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write a short .pdf: the key plan and a page for each connection.")
]
Verbose = Annotated[
    bool, typer.Option("--verbose", "-v", help="Print every assumption, and every rule for what is unresolved.")
]
Table = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Write a .xlsx or .csv table; may be repeated.")]
Jobs = Annotated[
    int | None,
    typer.Option(min=1, max=60, metavar="N", help="Check in N processes. By default a long check uses the cores."),
]
Tekla = Annotated[Path | None, typer.Option(metavar="FILE", help="Write a .txt file for Tekla's attribute import.")]
Revit = Annotated[Path | None, typer.Option(metavar="FILE", help="Write a .txt list of Revit's element ids.")]
Governing = Annotated[
    bool, typer.Option("--governing", help="List only the load cases that govern in the JSON and the table.")
]


def _job(given: list[Path], project: list[Path] | None, loads: list[Path] | None) -> "JobFiles":
    """The job's files. `project` is a list, because the parser would keep the last of several in silence."""
    from anchor_bim.run.job import job_files

    if project and len(set(project)) > 1:
        raise InputError(f"--project takes one file, and was given {' and '.join(map(str, project))}; name only one.")
    return job_files(given, project[0] if project else None, loads or [])


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"anchor-bim {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    pass


@app.command("open")
def open_workbench(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Models, a project file and load tables.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 takes a free one.")] = 0,
) -> None:
    """Do the whole job in a page in your browser."""
    from anchor_bim.workbench.launch import serve

    serve(files or [], port, browser=not no_browser)


@app.command()
def tutorial(
    folder: Annotated[Path, typer.Argument(metavar="[FOLDER]", help="Where to write.")] = Path("canopy"),
) -> None:
    """Write the model and the reactions of the tutorial. Never overwrites."""
    from anchor_bim.cli.console import say, show_written
    from anchor_bim.files import copy_missing

    show_written(copy_missing(Path(__file__).with_name("tutorial"), folder))
    say(f'Start with: anchor-bim open "{folder / "canopy.ifc"}" "{folder / "reactions.csv"}"')


@app.command()
def check(
    models: Job,
    project: Project = None,
    loads: Loads = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="OUT",
            help="The checked copy, by default NAME.checked.ifc; a folder when several models hold anchors.",
        ),
    ] = None,
    json: Json = None,
    report: Reports = None,
    summary: Summary = None,
    overlay: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a coloured .ifc overlay.")] = None,
    bcf: Annotated[Path | None, typer.Option(metavar="FILE", help="Write BCF topics for what does not pass.")] = None,
    table: Table = None,
    governing: Governing = False,
    suggest: Annotated[
        bool, typer.Option("--suggest", help="Find the smallest change that cures each failure.")
    ] = False,
    tekla: Tekla = None,
    revit: Revit = None,
    jobs: Jobs = None,
    compare: Annotated[
        Path | None, typer.Option(metavar="EARLIER.json", help="List what differs from the JSON of an earlier check.")
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Check a model and write the results into a copy of it."""
    from anchor_bim.cli import model_commands
    from anchor_bim.cli.outputs import Outputs

    outputs = Outputs(json, report or [], table or [], overlay, bcf, output, summary, governing, tekla, revit)
    job = _job(models, project, loads)
    raise typer.Exit(model_commands.check(job, outputs, suggest=suggest, jobs=jobs, earlier=compare, verbose=verbose))


@app.command()
def scan(
    models: Job,
    project: Project = None,
    loads: Loads = None,
    json: Json = None,
    explain: Annotated[
        str | None, typer.Option(metavar="GUID", help="Say why this element was or was not taken.")
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Show what is found and what is missing, without checking."""
    from anchor_bim.cli import model_commands
    from anchor_bim.cli.outputs import Outputs

    if explain is None:
        model_commands.scan(_job(models, project, loads), Outputs(json), verbose=verbose)
    else:
        model_commands.explain_element(_job(models, project, loads), explain)


@app.command()
def init(
    models: Models,
    folder: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FOLDER", help="Where to write; beside the model if not given."),
    ] = None,
    loads: Loads = None,
) -> None:
    """Write a project file and a load table to fill in. Never overwrites."""
    from anchor_bim.cli import model_commands

    model_commands.init(models, folder, loads or [])


@app.command()
def calc(
    file: ConnectionFile,
    json: Json = None,
    report: Reports = None,
    summary: Summary = None,
    table: Table = None,
    governing: Governing = False,
    verbose: Verbose = False,
) -> None:
    """Check one connection from a file, without IFC."""
    from anchor_bim.cli.connection_commands import calculate
    from anchor_bim.cli.outputs import Outputs

    outputs = Outputs(json, report or [], table or [], summary=summary, governing=governing)
    raise typer.Exit(calculate(file, outputs, sizing=False, verbose=verbose))


@app.command()
def design(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="IFC files or a project file that lists them; or one connection file."),
    ],
    project: Project = None,
    loads: Loads = None,
    types: Annotated[int | None, typer.Option(min=1, metavar="N", help="Use at most N types of base.")] = None,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="BASES.ifc", help="Write the new parts as an IFC model.")
    ] = None,
    json: Json = None,
    report: Reports = None,
    summary: Summary = None,
    table: Table = None,
    schedule: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the base plate schedule as .xlsx or .csv.")
    ] = None,
    details: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the details and the setting-out plan as .dxf.")
    ] = None,
    tekla: Tekla = None,
    revit: Revit = None,
    governing: Governing = False,
    jobs: Jobs = None,
    products: Annotated[
        bool, typer.Option("--products", help="For one connection: try every product, and list those that work.")
    ] = False,
    verbose: Verbose = False,
) -> None:
    """Design the bases of a model's bare columns, or find the least base for one connection."""
    from anchor_bim.cli.connection_commands import calculate, is_connection_file
    from anchor_bim.cli.outputs import Outputs

    outputs = Outputs(json, report or [], table or [], summary=summary, governing=governing, tekla=tekla, revit=revit)
    if is_connection_file(files):
        for_models: dict[str, object] = {
            "--project": project,
            "--loads": loads,
            "--types": types,
            "-o": output,
            "--jobs": jobs,
        }
        for_models |= {"--schedule": schedule, "--details": details, "--tekla": tekla, "--revit": revit}
        given = [option for option, value in for_models.items() if value]
        if given:
            raise InputError(f"{given[0]} is for a model, and {files[0]} names none; name the model, or leave it out.")
        raise typer.Exit(calculate(files[0], outputs, sizing=True, products=products, verbose=verbose))
    if products:
        raise InputError("--products is for one connection; for a model, name the product under [design].")
    from dataclasses import replace

    from anchor_bim.cli import model_commands

    outputs = replace(outputs, bases=output, schedule=schedule, details=details)
    job = _job(files, project, loads)
    raise typer.Exit(model_commands.design(job, outputs, types=types, jobs=jobs, verbose=verbose))


@app.command()
def products(
    name: Annotated[
        str | None, typer.Argument(metavar="[PRODUCT]", help="An id, or a product file to validate.")
    ] = None,
    library: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Make this folder the office's library, from now on.")
    ] = None,
) -> None:
    """List the anchor products, or show one."""
    from anchor_bim.cli.catalog import show_products

    show_products(name, library)


@app.command()
def ids(output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The .ids file.")]) -> None:
    """Write an IDS of the input properties, for modellers."""
    from anchor_bim.cli.console import show_written
    from anchor_bim.files import require_suffix, write_atomically
    from anchor_bim.outputs.ids import ids_bytes

    require_suffix(output, (".ids", ".xml"))
    write_atomically(output, ids_bytes())
    show_written([output])


plugin = typer.Typer(help="Build a plugin for a BIM program.", no_args_is_help=True, rich_markup_mode=None)
app.add_typer(plugin, name="plugin")


@plugin.command()
def blender(
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The .zip file.")],
    platform: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="windows-x64, macos-arm64, macos-x64 or linux-x64; this one if not given."),
    ] = None,
    no_wheels: Annotated[
        bool, typer.Option("--no-wheels", help="Use the libraries installed on this computer. Needs no network.")
    ] = False,
) -> None:
    """Build the extension for Blender 4.2 to 5.0 (Python 3.11) and 5.1 and later (Python 3.13)."""
    from anchor_bim.cli.console import say, show_written
    from anchor_bim.plugin.build import write_extension

    suits = write_extension(output, platform, libraries=not no_wheels)
    show_written([output])
    say(suits)


def main() -> None:
    """Run a command, and turn every failure into a message and an exit code."""
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")  # a Windows code page cannot print every name
    arguments = expanded(sys.argv[1:]) if os.name == "nt" else sys.argv[1:]
    try:
        app(arguments, prog_name="anchor-bim")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except AnchorBimError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(UNUSABLE)
    except Exception as error:
        if os.environ.get("ANCHOR_BIM_DEBUG"):
            raise
        print(
            f"error: anchor-bim stopped on something unexpected ({type(error).__name__}: {error}). "
            "Do not rely on this run. Set ANCHOR_BIM_DEBUG=1 to see where, and report it.",
            file=sys.stderr,
        )
        sys.exit(UNUSABLE)
