"""The kernel cache, in a copy of the runtime under a package of its own."""

import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest
from headless import ROOT

SCRIPT = """
import os, shutil, sys
from package.caller import answer, callback, plain
from package.jit import on_compile
{prelude}
with on_compile(lambda: print("compiling")):
    print(answer())
assert callback(plain, "float64(float64)").ctypes(2) == 3
"""
CALLER = """
from .callee import number
from .jit import callback, kernel
@kernel
def answer(): return number()
def plain(value): return value + 1
"""
COMPILED, LOADED = ["compiling", "1234567"], ["1234567"]
LONGEST_PATH = 110


@pytest.fixture
def package(tmp_path_factory):
    # A short path: on Windows, Numba's own cache is not used where its names would get too long.
    folder = tmp_path_factory.mktemp("p") / "package"
    shutil.copytree(ROOT / "core" / "runtime", folder, ignore=shutil.ignore_patterns("__*"))
    (folder / "__init__.py").touch()
    (folder / "callee.py").write_text(
        "from .jit import inline\n@inline\ndef number(): return 1234567\n"
    )
    (folder / "caller.py").write_text(CALLER)
    return folder


def printed(package, prelude="", **variables):
    environment = {**os.environ, "NUMBA_CACHE_DIR": "", **variables}
    command = [sys.executable, "-B", "-c", SCRIPT.format(prelude=prelude)]
    options = {"cwd": package.parent, "env": environment, "text": True, "timeout": 300}
    return subprocess.check_output(command, **options).split()


def cached(package):
    return [path for path in (package / "__pycache__").rglob("*") if path.is_file()]


def test_kernels_are_compiled_once_and_again_when_a_callee_changes(package):
    assert printed(package) == COMPILED
    written = {path: path.stat().st_mtime_ns for path in cached(package)}
    assert printed(package) == LOADED
    assert written == {path: path.stat().st_mtime_ns for path in cached(package)}
    callee = package / "callee.py"
    callee.write_text(callee.read_text().replace("1234567", "2"))
    assert printed(package) == ["compiling", "2"]
    assert len(cached(package)) == len(written)


def test_kernels_run_when_no_folder_can_be_written(package, unwritable):
    (package / "__pycache__").touch()
    names = "NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"
    assert printed(package, **dict.fromkeys(names, str(unwritable))) == COMPILED


def test_a_cache_that_exists_but_refuses_files_is_passed_over(package):
    # As on Windows, where ``os.access`` calls every folder writable and ``tempfile`` tries on.
    (package / "__init__.py").write_text(
        "import sys\n"
        "def refuse(event, arguments):\n"
        "    if event == 'open' and 'refusing' in str(arguments[0]):\n"
        "        raise PermissionError(13, 'Permission denied')\n"
        "sys.addaudithook(refuse)\n"
    )
    chosen = str(package.parent / "refusing")
    assert printed(package, NUMBA_CACHE_DIR=chosen) == COMPILED
    assert printed(package, NUMBA_CACHE_DIR=chosen) == LOADED


DAMAGE = {
    "empty": lambda content: b"",
    "truncated": lambda content: content[: len(content) // 2],
    "garbage": lambda content: bytes(range(256)) * 9,
    # These two still unpickle.
    "another constant": lambda content: content.replace((1234567).to_bytes(4, "little"), b"oops"),
    "no object file": lambda content: content.replace(b"\x7fELF", b"oops").replace(
        b".text", b"?" * 5
    ),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_costs_one_recompile(package, damage):
    printed(package)
    for path in cached(package):
        path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert printed(package) == COMPILED
    assert printed(package) == LOADED


def test_a_file_in_the_place_of_another_is_not_loaded(package):
    printed(package)
    first, second = (path for path in cached(package) if path.suffix == ".nbc")
    contents = first.read_bytes(), second.read_bytes()
    first.write_bytes(contents[1])
    second.write_bytes(contents[0])
    assert printed(package) == COMPILED


@pytest.mark.skipif(sys.platform == "win32", reason="has no limit on the size of files")
def test_a_full_disk_costs_a_recompile_and_leaves_nothing(package):
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    (package / "__init__.py").write_text(full)
    assert printed(package) == COMPILED
    assert not cached(package)


def test_a_cache_that_is_deleted_meanwhile_is_made_again(package):
    printed(package)
    assert printed(package, "shutil.rmtree('package/__pycache__')") == COMPILED
    assert printed(package) == LOADED


def test_a_cache_that_turns_unusable_meanwhile_costs_a_recompile(package):
    block = "shutil.rmtree('package/__pycache__'); open('package/__pycache__', 'w').close()"
    assert printed(package, block) == COMPILED


def test_folders_of_the_old_naming_are_removed(package):
    root = package / "__pycache__" / "numba-0.1.0"
    old, other = (
        root / "geoslic.core.engine.seeds-26dd454092bb",
        root / "seeds-0123abcd-26dd454092bb",
    )
    for folder in (old, other):
        (folder / "inside").mkdir(parents=True)
    printed(package)
    assert list(root.iterdir()) == [other]


def test_every_path_that_is_opened_is_short(package):
    long = "a_name_that_is_longer_than_any_in_the_plugin"
    (package / f"{long}.py").write_text(f"from .jit import kernel\n@kernel\ndef {long}(): pass\n")
    watch = (
        "sys.addaudithook(lambda event, arguments: event == 'open' "
        "and 'chosen' in str(arguments[0]) and print(len(str(arguments[0]))))\n"
        f"from package.{long} import {long}; {long}()"
    )
    chosen = str(package.parent / "chosen")
    words = printed(package, watch, NUMBA_CACHE_DIR=chosen)
    lengths = [int(word) - len(chosen) for word in words if word not in COMPILED]
    assert lengths and max(lengths) <= LONGEST_PATH


def test_every_real_kernel_has_a_short_path_of_its_own():
    from geoslic.core.runtime.cache import Cache

    kernels = set()
    for source in (ROOT / "core").rglob("[!_]*.py"):
        # Others may need optional packages.
        if not re.search(r"jit import .*kernel", source.read_text(encoding="utf-8")):
            continue
        name = ".".join(source.relative_to(ROOT).with_suffix("").parts)
        values = vars(importlib.import_module(f"geoslic.{name}")).values()
        dispatchers = [value for value in values if numba.extending.is_jitted(value)]
        kernels.update(value for value in dispatchers if value.targetoptions.get("nogil"))
    assert len(kernels) > 50 and all(isinstance(kernel._cache, Cache) for kernel in kernels)
    paths = {kernel._cache.entry((), kernel.targetctx.codegen())[0] for kernel in kernels}
    assert len(paths) == len(kernels)
    assert max(len(str(Path("geoslic", *path.parts[-3:]))) for path in paths) <= LONGEST_PATH


def test_a_callee_that_is_imported_under_another_name_is_watched_too(package):
    source, callee = package / "caller.py", package / "callee.py"
    text = source.read_text().replace("from .callee import number", "from . import callee as other")
    source.write_text(text.replace("number()", "other.number()"))
    assert printed(package) == COMPILED
    callee.write_text(callee.read_text().replace("1234567", "2"))
    assert printed(package) == ["compiling", "2"]


# Each plays a later Numba, which still works itself. The text runs before GeoSLIC is imported.
CHANGES = {
    "a module has moved": (
        "import builtins\n"
        "def refuse(name, *rest, real=builtins.__import__, **named):\n"
        "    if name == 'numba.core.runtime' and not by_numba(): raise ImportError(name)\n"
        "    return real(name, *rest, **named)\n"
        "builtins.__import__ = refuse"
    ),
    "a class has moved": (
        "import numba.core.ccallback, numba.core.caching; del numba.core.caching.NullCache"
    ),
    "a method fails": (
        "from numba.core.compiler import CompileResult as Result\n"
        "rebuild = Result._rebuild\n"
        "Result._rebuild = lambda *given: rebuild(*given) if by_numba() else 1 / 0"
    ),
    "the cache is no longer read from its attribute": (
        "from numba.core.dispatcher import Dispatcher\n"
        "Dispatcher._cache = property(lambda self: self.renamed, "
        "lambda self, cache: by_numba() and setattr(self, 'renamed', cache))"
    ),
    "a method has another argument": (
        "from numba.core.dispatcher import Dispatcher\n"
        "from numba.core.types import Dispatcher as Kind\n"
        "template = Dispatcher.get_call_template\n"
        "Dispatcher.get_call_template = lambda *given: template(*given[:3])\n"
        "Kind.get_call_type = lambda self, context, given, named: (lambda found: "
        "found[0](context).apply(*found[2:]))(self.dispatcher.get_call_template(given, named, 0))"
    ),
}


def change_numba(package, change):
    (package / "__init__.py").write_text(
        "import sys, numba\n"
        "def by_numba(): return not sys._getframe(2).f_globals['__name__'].startswith('package')\n"
        + change
    )


@pytest.mark.parametrize("change", CHANGES)
def test_the_public_cache_takes_over_when_a_private_name_changes(package, change):
    change_numba(package, CHANGES[change])
    assert printed(package) == COMPILED
    assert printed(package) == LOADED
    assert len([path for path in cached(package) if path.suffix == ".nbi"]) == 2


def test_the_public_cache_notices_a_changed_callee_and_leaves_numba_as_it_was(package):
    change_numba(package, CHANGES["a class has moved"])
    listing = (
        "from package.jit import cached_files; import numba; answer()\n"
        "assert not numba.config.CACHE_DIR and len(cached_files()) == 2"
    )
    assert printed(package, listing) == LOADED
    callee = package / "callee.py"
    callee.write_text(callee.read_text().replace("1234567", "2"))
    assert printed(package) == ["compiling", "2"]


def test_the_public_cache_is_not_used_where_it_could_go_stale(package):
    ignoring = "numba.core.caching.UserProvidedCacheLocator.from_function = lambda *_: None"
    change_numba(package, f"{CHANGES['a class has moved']}\n{ignoring}")
    assert printed(package) == COMPILED
    assert not cached(package)


def test_callbacks_alone_can_fall_back_on_the_public_cache(package):
    change_numba(package, "del numba.core.sigutils; sys.modules['numba.core.sigutils'] = None")
    assert printed(package) == COMPILED
    assert [path.name[:12] for path in cached(package) if path.suffix == ".nbi"] == ["caller.plain"]
