import pytest

from bracebook import registry
from tests import toy


@pytest.fixture
def install(tmp_path):
    """Registers a toy system with some edits. A report reads its catalog, so it must stay."""

    def add(*edits, errata=""):
        package = toy.write(tmp_path, *edits)
        if errata:
            (package / "errata.toml").write_text(errata, encoding="utf-8")
        registry.use_folders([*registry.folders(), package])

    yield add
    registry.use_folders([])


@pytest.fixture
def plain(install):
    install()
