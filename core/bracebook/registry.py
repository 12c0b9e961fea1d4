"""Finding plugins. A broken one is recorded with its cause, and never stops the others."""

import importlib.util
import sys
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from bracebook import hooks
from bracebook.errors import InputError, Problem

Manager = pluggy.PluginManager

_folders: list[Path] = []


@dataclass(frozen=True)
class Entry:
    """A system as it is registered, before its method or tables are loaded."""

    id: str
    folder: Path
    error: str = ""
    details: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)
    """The content of its system.toml."""
    module: ModuleType | None = field(default=None, compare=False, repr=False)


def use_folders(folders: Iterable[Path]) -> None:
    """Look in these folders too, for plugins that are not installed."""
    _folders[:] = dict.fromkeys(Path(folder).resolve() for folder in folders)


def folders() -> tuple[Path, ...]:
    """The folders given to `use_folders`."""
    return tuple(_folders)


def manager() -> Manager:
    """The plugin manager, holding every plugin that could be imported."""
    return _discover(folders())[0]


def installed() -> list[Entry]:
    """Every registered system, broken ones included."""
    return list(_discover(folders())[1])


def find(system_id: str) -> Entry:
    """The system of that id, which may be a broken one."""
    entries = installed()
    for entry in entries:
        if entry.id == system_id:
            return entry
    known = [entry.id for entry in entries]
    near = get_close_matches(system_id, known, 1, 0.5)
    hint = f" Did you mean {near[0]}?" if near else ""
    raise InputError(f"there is no system {system_id!r}.{hint} The systems: {', '.join(known)}")


def packages_in(folder: Path) -> list[Path]:
    """The plugin packages in a folder, which may be a package, a project or a folder of either."""
    for pattern in ("", "*/", "*/*/"):
        if found := sorted(folder.glob(f"{pattern}system.toml")):
            return [file.parent for file in found]
    cure = "give the folder that `bracebook plugin new` made"
    raise InputError(Problem(f"no system.toml is in or under it; {cure}", str(folder)))


def own_hook(plugins: Manager, name: str, module: ModuleType | None) -> pluggy.HookCaller:
    """A hook that calls one plugin alone."""
    others = [plugin for plugin in plugins.get_plugins() if plugin is not module]
    return plugins.subset_hook_caller(name, others)


def cause(error: BaseException) -> str:
    """An exception as one line."""
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


@cache
def _discover(extra: tuple[Path, ...]) -> tuple[pluggy.PluginManager, tuple[Entry, ...]]:
    plugins = pluggy.PluginManager("bracebook")
    plugins.add_hookspecs(hooks)
    packages = {package.name: package for folder in extra for package in packages_in(folder)}
    points = sorted(entry_points(group="bracebook"), key=_bundled_first)
    # A folder stands in for the installed copy of the same package.
    wanted: list[tuple[str, Any]] = [(p.name, p) for p in points if p.module not in packages]
    entries: list[Entry] = []
    for name, origin in [*wanted, *packages.items()]:
        try:
            module = _import(origin) if isinstance(origin, Path) else origin.load()
            plugins.register(module, f"{name}:{id(module)}")
            entries += [
                _entry(name, Path(folder), module)
                for folders in own_hook(plugins, "register_systems", module)()
                for folder in folders
            ]
        except (Exception, SystemExit) as error:
            broken = _entry(name, origin, None) if isinstance(origin, Path) else Entry(name, Path())
            entries.append(replace(broken, error=f"the plugin cannot be loaded: {cause(error)}"))
    return plugins, tuple(_without_repeats(entries))


def _bundled_first(point: Any) -> bool:
    return bool(point.dist is None or point.dist.name != "bracebook")


def _import(package: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(package.name, package / "__init__.py")
    assert spec
    assert spec.loader
    for name in [name for name in sys.modules if name.partition(".")[0] == package.name]:
        del sys.modules[name]
    sys.modules[package.name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _entry(name: str, folder: Path, module: ModuleType | None) -> Entry:
    file = folder / "system.toml"
    try:
        details = tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        return Entry(name, folder, f"{file} cannot be read: {error}")
    system_id, api = details.get("id"), details.get("api", 1)
    if not isinstance(system_id, str) or not system_id:
        return Entry(name, folder, f'{file} has no id; add a line such as id = "{name}"')
    if not isinstance(api, int) or api > hooks.PLUGIN_API:
        newest = f"this Bracebook knows {hooks.PLUGIN_API}; upgrade Bracebook"
        return Entry(system_id, folder, f"it is written for plugin API {api}, and {newest}")
    return Entry(system_id, folder, "", details, module)


def _without_repeats(entries: list[Entry]) -> Iterable[Entry]:
    seen: dict[str, int] = {}
    for entry in entries:
        seen[entry.id] = count = seen.get(entry.id, 0) + 1
        repeated = f"the id {entry.id} is taken; change it in {entry.folder / 'system.toml'}"
        yield entry if count == 1 else Entry(f"{entry.id} ({count})", entry.folder, repeated)
