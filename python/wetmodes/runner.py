"""Starts the program, and finds the results that it wrote."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import tomllib
import weakref
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from wetmodes.errors import InputError, ProgramNotFoundError, RunError
from wetmodes.results import Results

_BAD_INPUT = 2

# The program's message may have several lines. It ends where a launcher's own remarks begin.
_MESSAGE = re.compile(r"^error: (.*?)(?=^[-=]{20}|^srun: |^error: |\Z)", re.MULTILINE | re.DOTALL)


def run(
    command: str,
    case: str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
    ranks: int = 1,
    *,
    program: str | os.PathLike[str] = "wetmodes",
    launcher: str | Sequence[str] | None = None,
    arguments: Sequence[str] = (),
    verbose: bool = False,
    **options: object,
) -> Results:
    """Runs a command of the program, waits for it, and returns its results.

    Args:
        command: One of the program's commands, such as "modes" or "response".
        case: The deck or the case file. For "report", the results of an earlier run.
        output: The folder for the results; by default `results/` and the case's name. Without it,
            "check" uses a temporary folder that lasts as long as its `Results`.
        ranks: The number of MPI processes.
        program: The program's path, or its name on `PATH`.
        launcher: The command that starts MPI processes, such as "srun" or
            "mpirun --bind-to core". `-n` and `ranks` are added to it. By default one rank needs no
            launcher, and more ranks use `mpirun` or `mpiexec`.
        arguments: Words for the end of the command line, such as `["--", "-log_view"]`.
        verbose: Whether to show the program's output as it comes. It is in `Results.log` anyway.
        **options: The program's options, with underscores for dashes: `fluid_density=1025` is
            `--fluid-density 1025`. True gives a flag with no value. False, None and an empty list
            leave the option out. The items of a list are joined with commas.

    Returns:
        The results. If `condition` or `level` chose one run of a study, they are that run's.

    Raises:
        InputError: The program refused the case or an option.
        RunError: The program or the launcher failed in any other way.
        ProgramNotFoundError: The program or the launcher is missing.
    """
    start = [*_launcher_words(launcher, ranks), _find_program(program)]
    case = Path(case)

    # A check must not replace the results of an earlier run, but its summary has to go somewhere.
    is_temporary = command == "check" and output is None
    if is_temporary:
        output = tempfile.mkdtemp(prefix="wetmodes-check-")
    elif output is None and command != "report":
        output = Path("results", Path(case.stem).stem if case.suffix == ".gz" else case.stem)

    case_word = f"./{case}" if str(case).startswith("-") else str(case)
    flags = _flags({"output": output, **options})
    folder = case if output is None or command == "report" else Path(output)
    try:
        log = _execute([*start, command, case_word, *flags, *arguments], verbose)
        results = Results(folder / _part_of_study(command, case, options))
    except BaseException as error:
        # The message about a leak names a picture in the folder, which must then stay.
        if is_temporary and not (isinstance(error, InputError) and str(folder) in str(error)):
            shutil.rmtree(folder, ignore_errors=True)
        raise

    if is_temporary:
        weakref.finalize(results, shutil.rmtree, folder, ignore_errors=True)
    results.log = log
    return results


def _find_program(program: str | os.PathLike[str]) -> str:
    found = shutil.which(program if isinstance(program, str) else Path(program).absolute())
    if found is None:
        raise ProgramNotFoundError(
            f"cannot find the program {os.fspath(program)!r}. The Python package does not contain "
            "the solver: build it from the source of wetmodes with scripts/quickstart.sh, as "
            "docs/guide/install.md describes. Then add its folder to PATH, or give its path as "
            "program="
        )
    return str(Path(found).absolute())


def _launcher_words(launcher: str | Sequence[str] | None, ranks: int) -> list[str]:
    if not isinstance(ranks, int | np.integer) or ranks < 1:
        raise InputError(f"ranks is {ranks!r}, but must be a whole number from 1")
    words = shlex.split(launcher) if isinstance(launcher, str) else list(launcher or ())
    if not words and ranks == 1:
        return []

    names = words[:1] or ["mpirun", "mpiexec"]
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        raise ProgramNotFoundError(
            f"cannot find {' or '.join(names)}. Add the folder of the MPI that wetmodes was built "
            "with to PATH, or give its command as launcher="
        )
    return [found, *words[1:], "-n", str(ranks)]


def _text(value: object) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, np.ndarray):
        return _text(value.tolist())
    if isinstance(value, Iterable):
        return ",".join(map(_text, value))
    return str(value)


def _flags(options: Mapping[str, object]) -> list[str]:
    """Each option is one word, so that a value with a leading dash is not taken for another."""
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, bool | np.bool_):
            flags += [flag] if value else []
        elif value is not None and (text := _text(value)):
            flags.append(f"{flag}={text}")
    return flags


def _execute(words: list[str], verbose: bool) -> str:
    """What the command printed, if it succeeds."""
    lines = []
    with tempfile.TemporaryFile() as errors:
        try:
            process = subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            raise RunError(f"cannot start {words[0]}: {error.strerror}") from error

        with process:
            try:
                for line in process.stdout or ():
                    lines.append(line)
                    if verbose:
                        print(line, end="", flush=True)
                process.wait()
            except BaseException:
                process.terminate()  # a launcher that is killed outright leaves its ranks running
                process.wait()
                raise
        errors.seek(0)
        complaint = errors.read().decode(errors="replace")

    status = process.returncode
    if status == 0:
        return "".join(lines)
    message = _MESSAGE.search(complaint)
    if message:
        raise (InputError if status == _BAD_INPUT else RunError)(message[1].strip())
    ending = f"was stopped by signal {-status}" if status < 0 else f"ended with status {status}"
    last_words = complaint.strip() or "".join(lines[-20:])
    raise RunError(f"{shlex.join(words)} {ending}\n{last_words}".strip())


def _part_of_study(command: str, case: Path, options: Mapping[str, object]) -> str:
    """The folder within the output of the one level or condition that was solved, or nothing."""
    chosen = dict(flag[2:].partition("=")[::2] for flag in _flags(options))
    if command == "converge" and "level" in chosen:
        return f"level-{int(chosen['level'])}"
    if command in ("modes", "response") and "condition" in chosen:
        with case.open("rb") as file:
            names: list[str] = [condition["name"] for condition in tomllib.load(file)["condition"]]
        for number, name in enumerate(names, start=1):
            if chosen["condition"] in (name, str(number)):
                return name
    return ""
