"""Verifying an uploaded manual in a process of its own, so that the page stays responsive."""

import multiprocessing
import secrets
import signal
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from shutil import copyfileobj
from tempfile import TemporaryDirectory
from typing import IO

from bracebook import registry
from bracebook.catalog.verification import Verification
from bracebook.errors import InputError

KEPT_JOBS = 5
_DIED = "The reader stopped, for lack of memory or on a damaged page. Try `bracebook verify`."


@dataclass
class Job:
    system: str
    file_name: str
    key: str = field(default_factory=lambda: secrets.token_hex(12))
    pages: tuple[int, int] = (0, 0)
    """Read, and to read."""
    outcome: Verification | str | None = None
    """The result, or why there is none; None while it runs."""


class Verifier:
    """Runs one job at a time, and keeps the last few."""

    def __init__(self) -> None:
        self.jobs: dict[str, Job] = {}
        self._running: tuple[Job, BaseProcess, threading.Thread] | None = None
        self._lock = threading.Lock()

    def start(self, system: str, file_name: str, content: IO[bytes]) -> Job:
        with self._lock:
            if busy := next((job for job in self.jobs.values() if job.outcome is None), None):
                raise InputError(f"{busy.file_name} is still being read; wait for it, or stop it.")
            job = Job(system, file_name)
            folder = TemporaryDirectory(prefix="bracebook-", ignore_cleanup_errors=True)
            is_pdf = file_name.lower().endswith(".pdf")
            source = Path(folder.name, "manual.pdf" if is_pdf else "manual.txt")
            with source.open("wb") as file:
                copyfileobj(content, file)
            # A fork from a server's thread could inherit a held lock. As a daemon, the reader
            # starts no workers of its own, which leaves the other cores to the page.
            context = multiprocessing.get_context("spawn")
            news, sender = context.Pipe(duplex=False)
            arguments = system, source, registry.folders(), sender
            process = context.Process(target=_verify, args=arguments, daemon=True)
            with sender:
                process.start()
            follower = threading.Thread(
                target=_follow, args=(job, process, news, folder, source), daemon=True
            )
            follower.start()
            self._running = job, process, follower
            self.jobs = dict([*self.jobs.items(), (job.key, job)][-KEPT_JOBS:])
            return job

    def stop(self, job: Job) -> None:
        with self._lock:
            if self._running and self._running[0] is job:
                _, process, follower = self._running
                process.kill()
                follower.join()
                if job.outcome == _DIED:
                    job.outcome = "It was stopped before the end."
                self._running = None

    def close(self) -> None:
        for job in self.jobs.values():
            self.stop(job)


def _follow(
    job: Job, process: BaseProcess, news: Connection, folder: TemporaryDirectory[str], source: Path
) -> None:
    outcome: Verification | str = _DIED
    with folder, news:
        with suppress(EOFError, OSError):
            while isinstance(message := news.recv(), tuple):
                job.pages = message
            outcome = message
        process.kill()
        process.join()
    if isinstance(outcome, str):
        outcome = outcome.replace(str(source), job.file_name)
    else:
        outcome.source = job.file_name
    job.outcome = outcome


def _verify(system: str, source: Path, folders: Sequence[Path], sender: Connection) -> None:
    """Sends the pages read as it goes, and then the outcome."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    registry.use_folders(folders)
    try:
        outcome = registry.manager().hook.verify_source(
            system_id=system,
            folder=registry.find(system).folder,
            source=source,
            progress=lambda done, total: sender.send((done, total)),
        )
    except Exception as error:
        outcome = registry.cause(error)
    with suppress(BrokenPipeError):
        sender.send(outcome or f"{source}: no installed plugin reads this kind of file.")
