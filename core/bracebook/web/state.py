"""All that the server keeps between requests. Each part of it is bounded."""

from dataclasses import dataclass, field

from flask import Flask, current_app

from bracebook.web.drafts import Drafts
from bracebook.web.results import Results
from bracebook.web.verifier import Verifier


@dataclass(frozen=True)
class State:
    drafts: Drafts = field(default_factory=Drafts)
    results: Results = field(default_factory=Results)
    verifier: Verifier = field(default_factory=Verifier)


def state_of(app: Flask = current_app) -> State:
    state: State = app.extensions["bracebook"]
    return state
