"""A build backend (PEP 517) on the standard library alone, so that an isolated build works offline.

CMake puts the whole package in python/aubade of its build folder, and a wheel is that folder with
its metadata. Given the setting `build-dir=FOLDER`, the package that is built there already is packed.
CMAKE_ARGS has more arguments for CMake. The same files give the same archive, byte for byte.
"""
import base64
import gzip
import hashlib
import io
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

# All that a build of the core and the package reads.
SOURCES = ("CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", PROJECT["readme"],
           "ast", "bindings/c", "bindings/python", "cmake", "grammars", "include", "recovery", "src")
# A zip file has no date before 1980, and Debian's archive none before 2000.
TIME = max(int(os.environ.get("SOURCE_DATE_EPOCH", 0)), 946_684_800)

Settings = dict[str, str] | None


def version() -> str:
    found = re.search(r"project\(aubade VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))
    assert found
    return found[1]


def metadata() -> bytes:
    fields = [("Metadata-Version", "2.1"), ("Name", PROJECT["name"]), ("Version", version()),
              ("Summary", PROJECT["description"]), ("License", "MIT"), ("Requires-Python", PROJECT["requires-python"]),
              ("Description-Content-Type", "text/markdown")]
    fields += [("Classifier", classifier) for classifier in PROJECT["classifiers"]]
    for extra, requirements in PROJECT["optional-dependencies"].items():
        fields.append(("Provides-Extra", extra))
        fields += [("Requires-Dist", f'{requirement}; extra == "{extra}"') for requirement in requirements]
    head = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{head}\n".encode() + (ROOT / str(PROJECT["readme"])).read_bytes()


def wheel_tag() -> str:
    python = f"cp{sysconfig.get_config_var('py_version_nodot')}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def files_of(base: Path, *names: str) -> Iterator[tuple[str, bytes]]:
    """The files with these names or in these folders, by their paths from `base`."""
    for name in names:
        for path in [base / name] if (base / name).is_file() else sorted((base / name).rglob("*")):
            relative = path.relative_to(base)
            if path.is_file() and not any(part == "__pycache__" or part[0] == "." for part in relative.parts):
                yield relative.as_posix(), path.read_bytes()


def compile_package(folder: Path) -> None:
    options = ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG", "-DAUBADE_BUILD_PYTHON=ON",
               "-DAUBADE_CORE_ONLY=ON", "-DAUBADE_BUILD_TESTS=OFF", "-DAUBADE_INSTALL=OFF", "-DAUBADE_LARGE_UNITS=ON",
               f"-DPython3_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    try:
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *options], check=True)
        subprocess.run(["cmake", "--build", str(folder), "--target", "aubade_python", "--parallel", jobs], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        sys.exit(f"Aubade could not be built: {error}\nSee docs/python.md for what the build needs.")


def built_package(folder: Path) -> dict[str, bytes]:
    files = dict(files_of(folder / "python", "aubade"))
    extension = f"aubade/_native{sysconfig.get_config_var('EXT_SUFFIX')}"
    if extension not in files:
        sys.exit(f"{folder / 'python' / extension} is not there: build the target aubade_python for this Python")
    return files


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    if given := (config_settings or {}).get("build-dir"):
        files = built_package(Path(given))
    else:
        with tempfile.TemporaryDirectory() as folder:
            compile_package(Path(folder))
            files = built_package(Path(folder))
    info = f"aubade-{version()}.dist-info"
    files |= {f"{info}/{name}": data for name, data in distribution_info().items()}
    record = "".join(record_line(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    name = f"aubade-{version()}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path, time.gmtime(TIME)[:6])
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def distribution_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: aubade\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n"
    return {"METADATA": metadata(), "WHEEL": wheel.encode(), "LICENSE": (ROOT / "LICENSE").read_bytes()}


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this, pip would compile everything just to learn the name and the version."""
    folder = Path(metadata_directory, f"aubade-{version()}.dist-info")
    folder.mkdir()
    for name, data in distribution_info().items():
        (folder / name).write_bytes(data)
    return folder.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    stem = f"aubade-{version()}"
    path = Path(sdist_directory, f"{stem}.tar.gz")
    with gzip.GzipFile(path, "wb", mtime=TIME) as packed, tarfile.TarFile(fileobj=packed, mode="w") as archive:
        for name, data in [("PKG-INFO", metadata()), *files_of(ROOT, *SOURCES)]:
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(data), TIME
            archive.addfile(entry, io.BytesIO(data))
    return path.name
