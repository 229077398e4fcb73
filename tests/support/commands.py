"""Runs `tarifwerk` in this process, which is quick, or as a process of its own."""

import json
import logging
import os
import shlex
import socket
import subprocess
import sys
import time
from dataclasses import dataclass

import pytest

from tarifwerk.cli.main import main


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def text(self):
        return self.out + self.err


class Commands:
    def __init__(self, folder, capture):
        self.folder, self._capture, self._processes = folder, capture, []

    def __call__(self, line, status=0):
        self._capture.readouterr()
        handlers, level = logging.root.handlers[:], logging.root.level
        with pytest.raises(SystemExit) as ended:
            main(shlex.split(line))
        logging.root.handlers[:], logging.root.level = handlers, level
        result = Result(ended.value.code or 0, *(text.decode() for text in self._capture.readouterr()))
        assert result.status == status, result.text
        return result

    def json(self, line, status=0):
        out = self(f"{line} --json", status).out
        return (
            [json.loads(event) for event in out.splitlines()]
            if line.startswith("events")
            else json.loads(out)
        )

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def start(self, line, **environment):
        """Its output goes to the file `process.log`. It is killed when the test ends."""
        log = self.folder / f"process-{len(self._processes)}.log"
        with log.open("wb") as output:
            command = [sys.executable, "-m", "tarifwerk", *shlex.split(line)]
            process = subprocess.Popen(command, env=os.environ | environment, stdout=output, stderr=output)
        process.log = log
        self._processes.append(process)
        return process

    def close(self):
        for process in self._processes:
            process.kill()
            process.wait()


def eventually(check, seconds=60):
    """Waits for a true value and returns it. The limit is generous: it ends a hang, and times nothing."""
    give_up = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(0.03)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]
