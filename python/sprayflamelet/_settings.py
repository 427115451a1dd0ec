"""From keywords to the library's settings."""

import contextlib
import ctypes as c
import os
import shutil
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from ._errors import InputError
from ._library import Handle, call, decoded, encoded, lib

Result = TypeVar("Result")


def settings() -> dict[str, dict[str, str]]:
    """Each setting's unit, default, allowed values, meaning and use."""
    fields = ("name", "unit", "default", "allowed", "meaning", "use")
    text = c.create_string_buffer(512)
    found: dict[str, dict[str, str]] = {}
    while lib.sf_setting_describe(len(found), 0, text, len(text)):
        parts = {}
        for index, field in enumerate(fields):
            lib.sf_setting_describe(len(found), index, text, len(text))
            parts[field] = decoded(text.value)
        found[parts.pop("name")] = parts
    return found


def _text_of(value: object) -> str:
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, Mapping):
        return ",".join(f"{name}:{part}" for name, part in value.items())
    if isinstance(value, Iterable) and getattr(value, "ndim", None) != 0:
        return ",".join(map(str, value))
    return str(value)


def _among_canteras(name: str) -> str:
    """A file that is not here is sought where Cantera would seek it."""
    if not os.path.exists(name):
        with contextlib.suppress(ImportError):
            import cantera

            paths = (os.path.join(folder, name) for folder in cantera.get_data_directories())
            return next(filter(os.path.isfile, paths), name)
    return name


def _file_of(gas: Any) -> Path | None:
    """The file of a Cantera solution that is as it was read. A case may then name that file too."""
    import cantera

    def contents(of: Any) -> list[object]:
        return [part.input_data for part in (*of.species(), *of.reactions())]

    for folder in cantera.get_data_directories():
        path = Path(folder, gas.source).absolute()
        with contextlib.suppress(cantera.CanteraError, OSError):
            if path.is_file():
                fresh = cantera.Solution(path, gas.name, transport_model=None)
                return path if contents(fresh) == contents(gas) else None
    return None


class Settings(Handle):
    """`settings` names a file of them, over which the others take precedence. None is not given."""

    def __init__(self, values: Mapping[str, object]) -> None:
        super().__init__(lib.sf_settings_create, lib.sf_settings_destroy)
        given = {name: value for name, value in values.items() if value is not None}
        if "settings" in given:
            call(lib.sf_settings_read, self, encoded(_text_of(given.pop("settings"))))
        if hasattr(given.get("mechanism"), "write_yaml"):
            given = self._name_mechanism(given.pop("mechanism"), given) | given
        elif isinstance(given.get("mechanism"), str):
            given["mechanism"] = _among_canteras(str(given["mechanism"]))
        if not isinstance(given.get("flamelets", ""), str | os.PathLike):
            given["flamelets"] = self._save_flames(given["flamelets"])
        for name, value in given.items():
            call(lib.sf_settings_set, self, encoded(name), encoded(_text_of(value)))

    def _folder(self) -> Path:
        folder = tempfile.mkdtemp(prefix="sprayflamelet-")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        return Path(folder)

    def _name_mechanism(self, gas: Any, given: Mapping[str, object]) -> dict[str, object]:
        for index in range(gas.n_reactions):
            if gas.multiplier(index) != 1:
                raise InputError(
                    f"mechanism has a multiplier of {gas.multiplier(index):g} on reaction {index};"
                    " allowed: 1. Change that reaction's rate instead",
                    "mechanism",
                )
        chosen = any(name in given for name in ("diffusion", "transport", "Le", "LeF", "LeO"))
        unity = gas.transport_model == "unity-Lewis-number" and not chosen
        implied: dict[str, object] = {"diffusion": "unityLewis"} if unity else {}
        if source := _file_of(gas):
            return implied | {"mechanism": source, "phase": gas.name}
        path = self._folder() / f"{Path(gas.source).stem or 'solution'}.yaml"
        gas.write_yaml(str(path), precision=17, skip_user_defined=True, header=False)
        return implied | {"mechanism": path}

    def _save_flames(self, flames: Any) -> Path:
        folder = self._folder()
        for index, flame in enumerate(flames if isinstance(flames, list | tuple) else [flames]):
            path = folder / f"flame-{index}.csv"
            if isinstance(flame, str | os.PathLike):
                path.with_name(f"{index}-{Path(flame).name}").symlink_to(Path(flame).absolute())
            elif hasattr(flame, "save"):
                flame.save(str(path), basis="mass")
            else:
                raise InputError(
                    f"flamelets holds {type(flame).__name__}; allowed: a path, or a list of"
                    " paths, of Cantera's flames, or of what their method to_array gives",
                    "flamelets",
                )
        return folder

    def run(self, work: Callable[[], Result], tick: Callable[[], None] | None = None) -> Result:
        """Python takes Ctrl-C only while its main thread is outside C, so another does the work."""
        results: list[Result] = []
        failures: list[Exception] = []
        ended = threading.Event()

        def attempt() -> None:
            try:
                results.append(work())
            except Exception as failure:
                failures.append(failure)
            ended.set()

        try:
            threading.Thread(target=attempt, daemon=True).start()
            while not ended.wait(0.1):
                if tick:
                    tick()
        except BaseException:
            lib.sf_settings_interrupt(self)
            ended.wait(30)
            raise
        if failures:
            raise failures.pop().with_traceback(None)
        return results.pop()
