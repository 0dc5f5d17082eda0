"""The user's own modules: which ones the caller has, and what a child really uses."""

import contextlib
import functools
import importlib.util
import itertools
import os
import sys
import threading
from collections.abc import Callable, Iterator
from importlib import metadata
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from binperc.errors import LIBRARY
from binperc.lab.workers.data_files import ABSENT, DATA, DataFiles
from binperc.trials.files.digests import file_digest, sha256
from binperc.trials.fingerprint import LIBRARIES, tree_digest
from binperc.trials.trial_files import STAMP_DIGITS

# Begins the key of an installed package.
PACKAGE = "the package "
WATCHED = frozenset(("compile", "import", "ctypes.dlopen", "open", "os.rename"))
WRITING = os.O_WRONLY | os.O_RDWR


class Location(NamedTuple):
    """A namespace package has no `file`, and only a package has `folders`."""

    file: str | None
    folders: list[str] | None


def is_users(path: str) -> bool:
    return not LIBRARY.search(os.path.join(path, ""))  # noqa: PTH118, as a folder needs its slash


def users_modules() -> dict[str, Location]:
    """Those that this process has imported, but for the script itself."""
    found = {}
    for name, module in list(sys.modules.items()):
        if not issubclass(type(module), ModuleType) or name in ("__main__", "__mp_main__"):
            continue
        # A lazy module would load itself if we asked it.
        members = object.__getattribute__(module, "__dict__")
        file, folders = members.get("__file__"), members.get("__path__")
        folders = None if folders is None else list(folders)
        place = file or next(iter(folders or []), None)
        is_real = isinstance(place, str) and members.get("__name__") == name
        if is_real and is_users(str(place)) and Path(str(place)).exists():
            found[name] = Location(file and str(Path(file).absolute()), folders)
    return found


def _digest(path: str, content: bytes) -> str:
    """Comments and layout do not enter that of a source."""
    with contextlib.suppress(SyntaxError, ValueError):
        if path.endswith(".py"):
            return tree_digest(content)[:STAMP_DIGITS]
    return sha256(content)[:STAMP_DIGITS]


_distributions = functools.cache(metadata.packages_distributions)


class Watch:
    """In a child: finds modules where the caller has them, and reports what is used, as it is.

    A user's file goes by the name of its module if that finds it, and otherwise by its path. An
    installed package goes by its name and its version.
    """

    def __init__(self, modules: dict[str, Location], report: Callable[[dict], None]) -> None:
        self._modules = modules
        self._report = report
        self._search_path = list(sys.path)
        self._folder = Path.cwd()
        # The stamps of our own code cover the packages that it needs.
        self._seen = {*sys.stdlib_module_names, *LIBRARIES, *sys.modules}
        self._loaded: dict[str, str] = {}
        self._is_looking = threading.local()
        self.data = DataFiles(self._key_of, report)

    def start(self) -> None:
        from_byte_code = SourceFileLoader.get_code

        def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
            """Byte code misses an edit within the same second, so a user's is never taken."""
            if not is_users(loader.path):
                self._note_package(name)
                return from_byte_code(loader, name)
            source = loader.get_data(loader.path)
            self._note(loader.path, source, name)
            return loader.source_to_code(source, loader.path)

        SourceFileLoader.get_code = get_code  # type: ignore[assignment, method-assign]
        sys.meta_path.insert(0, self)
        sys.addaudithook(self._audit)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in self._modules:
            return None
        file, folders = self._modules[name]
        if file:
            return importlib.util.spec_from_file_location(name, file)
        spec = ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = folders
        return spec

    @contextlib.contextmanager
    def looking(self) -> Iterator[None]:
        """What we open ourselves is nothing that a trial used."""
        before = getattr(self._is_looking, "now", False)
        self._is_looking.now = True
        try:
            yield
        finally:
            self._is_looking.now = before

    def _audit(self, event: str, arguments: tuple) -> None:
        if event not in WATCHED or getattr(self._is_looking, "now", False):
            return
        with self.looking(), contextlib.suppress(OSError, ValueError):
            if event == "compile" and isinstance(arguments[0], bytes):
                self._note_compiled(str(arguments[1]), arguments[0])
            elif event == "import" and arguments[1] and is_users(str(arguments[1])):
                self._note(str(arguments[1]), module=arguments[0])
            elif event == "import" and arguments[1]:
                self._note_package(arguments[0])
            elif event == "ctypes.dlopen" and arguments[0]:
                self._note(os.fsdecode(arguments[0]))
            elif event == "open":
                self.data.opened(arguments[0], is_written=bool(arguments[2] & WRITING))
            elif event == "os.rename":
                self.data.opened(arguments[1], is_written=True)

    def _key_of(self, file: Path) -> str:
        if file.is_relative_to(self._folder):
            return f"./{file.relative_to(self._folder).as_posix()}"
        return file.as_posix()

    def _note(self, path: str, content: bytes | None = None, module: str = "") -> None:
        if path in self._seen or not is_users(path) or not Path(path).is_file():
            return
        self._seen.add(path)
        file = Path(path).absolute()
        with self.looking():
            key = module if module and self._file_of(module) == file else self._key_of(file)
            self._loaded[key] = _digest(path, file.read_bytes() if content is None else content)
        self._report({key: self._loaded[key]})

    def _note_compiled(self, path: str, source: bytes) -> None:
        """Numba compiles a piece of a script under the script's name, which is no use of it."""
        is_new = path not in self._seen and is_users(path) and Path(path).is_file()
        if is_new and _digest(path, source) == _digest(path, Path(path).read_bytes()):
            self._note(path, source)

    def _note_package(self, module: str) -> None:
        if (name := module.partition(".")[0]) not in self._seen:
            self._seen.add(name)
            self._loaded[PACKAGE + name] = self._version(name)
            self._report({PACKAGE + name: self._loaded[PACKAGE + name]})

    def _version(self, name: str) -> str:
        """One that was copied in by hand has none, and goes by its first file."""
        with self.looking():
            versions = sorted(set(map(metadata.version, _distributions().get(name, []))))
            file = None if versions else self._file_of(name)
            return " ".join(versions) or (file_digest(file) or ABSENT if file else ABSENT)[:16]

    def _file_of(self, module: str) -> Path | None:
        """The file that `import` would take. Nothing is imported, as a trial file may be asking."""
        folders = None
        for name in itertools.accumulate(module.split("."), "{}.{}".format):
            specs = (
                finder.find_spec(
                    name, folders or (self._search_path if finder is PathFinder else None)
                )
                for finder in sys.meta_path
            )
            try:
                spec = next(filter(None, specs))
                folders = list(spec.submodule_search_locations or [])
            except (StopIteration, KeyError):
                return None
        return Path(spec.origin).absolute() if spec.origin else None

    def todays(self, key: str) -> str | None:
        """The digest of what this child has loaded under that key, or would load."""
        if key in self._loaded:
            return self._loaded[key]
        with self.looking():
            if key.startswith(PACKAGE):
                return self._version(key.removeprefix(PACKAGE))
            if key.startswith(DATA):
                return self.data.digest(self._folder / key.removeprefix(DATA))
            file = self._folder / key if "/" in key else self._file_of(key)
            return _digest(str(file), file.read_bytes()) if file and file.is_file() else None
