"""The wheel, the source package and the stubs. The wheel is packed from the build under test."""
import ast
import os
import subprocess
import sys
import tarfile
import venv
from pathlib import Path

import aubade
from aubade import _native

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(aubade.__file__).resolve().parents[2]

PROGRAM = """
import importlib.metadata, importlib.util, aubade
parser = aubade.Parser(aubade.Grammar.shipped("json"))
print(parser.parse("[1]").ok, parser.parse("[1 2]").repaired(), parser.complete("[tr").candidates[0].text)
print(importlib.metadata.version("aubade"), importlib.util.find_spec("lark"))
print(*sorted({file.name for file in importlib.metadata.files("aubade")} & {"LICENSE", "py.typed", "_native.pyi"}))
"""


def run(*command: str | Path, folder: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PIP_NO_INDEX": "1"}
    return subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def test_a_wheel_from_the_source_package_works_in_a_new_environment(tmp_path: Path) -> None:
    build = (sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path)
    run(*build, "--sdist", ROOT, folder=tmp_path)
    with tarfile.open(tmp_path / f"aubade-{aubade.__version__}.tar.gz") as archive:
        archive.extractall(tmp_path)
    source = tmp_path / f"aubade-{aubade.__version__}"
    # Configuring finds any source that is missing, and takes far less time than compiling.
    run("cmake", "-S", source, "-B", "configured", "-DAUBADE_BUILD_PYTHON=ON", "-DAUBADE_CORE_ONLY=ON",
        "-DAUBADE_BUILD_TESTS=OFF", "-DAUBADE_INSTALL=OFF", f"-DPython3_EXECUTABLE={sys.executable}", folder=tmp_path)
    run(*build, "--wheel", f"--config-setting=build-dir={BUILD}", source, folder=tmp_path)

    venv.create(tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", *tmp_path.glob("*.whl"), folder=tmp_path)
    assert run(python, "-c", PROGRAM, folder=tmp_path).splitlines() == [
        "True [1, 2] true", f"{aubade.__version__} None", "LICENSE _native.pyi py.typed"]


def test_the_stub_names_all_that_the_extension_has() -> None:
    stub = ast.parse((BUILD / "python/aubade/_native.pyi").read_text(encoding="utf-8"))
    declared = {node.name: {method.name for method in node.body if isinstance(method, ast.FunctionDef)}
                for node in stub.body if isinstance(node, ast.ClassDef)}
    for name, value in vars(_native).items():
        if isinstance(value, type):
            expected = declared[name] | (declared["_AnyNode"] if name.endswith("Node") else set())
            assert expected <= set(vars(value)), name
            assert {member for member in vars(value) if not member.startswith("_")} <= expected, name
