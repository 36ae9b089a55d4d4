"""A recipe for Conan 2. It packages the checkout that it is part of."""

import os

from conan import ConanFile  # type: ignore
from conan.tools.build import check_min_cppstd  # type: ignore
from conan.tools.cmake import CMake, CMakeDeps, CMakeToolchain, cmake_layout  # type: ignore
from conan.tools.files import copy, rmdir  # type: ignore

SOURCES = ("CMakeLists.txt", "CONTRIBUTING.md", "LICENSE", "README.md", "SECURITY.md", "ast/*", "bindings/c/*",
           "cmake/*", "docs/*", "examples/*", "grammars/*", "include/*", "recovery/*", "src/*")


class Aubade(ConanFile):  # type: ignore
    name = "aubade"
    version = "0.1.0"
    description = "A parsing library for any context-free grammar"
    license = "MIT"
    package_type = "library"
    settings = "os", "arch", "compiler", "build_type"
    options = {"shared": [True, False], "with_tools": [True, False]}
    default_options = {"shared": False, "with_tools": True}
    options_description = {"with_tools": "aubade::lsp, aubade::server and the aubade command"}

    def option(self, name: str) -> bool:
        return bool(self.options.get_safe(name))  # type: ignore

    def export_sources(self) -> None:
        root = os.path.join(self.recipe_folder, "..", "..")
        for pattern in SOURCES:
            copy(self, pattern, root, self.export_sources_folder)

    def configure(self) -> None:
        if self.settings.os == "Windows":  # type: ignore
            self.options.rm_safe("shared")  # type: ignore
            self.package_type = "static-library"

    def layout(self) -> None:
        cmake_layout(self)

    def requirements(self) -> None:
        self.requires("boost/[>=1.74 <2]", libs=False, options={"header_only": True})
        self.requires("fmt/[>=9]")
        self.requires("pcre2/[>=10.42 <11]", options={"support_jit": True})
        self.requires("range-v3/[>=0.12 <1]")
        self.requires("utf8proc/[>=2.8 <3]")
        if self.option("with_tools"):
            self.requires("cli11/[>=2.1 <3]")
            self.requires("nlohmann_json/[>=3.11 <4]")

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        for part in ("PROGRAMS", "LSP", "SERVER"):
            toolchain.cache_variables[f"AUBADE_BUILD_{part}"] = self.option("with_tools")
        for part in ("EXAMPLES", "TESTS"):
            toolchain.cache_variables[f"AUBADE_BUILD_{part}"] = False
        toolchain.generate()
        dependencies = CMakeDeps(self)
        dependencies.set_property("utf8proc", "cmake_target_name", "utf8proc::utf8proc")
        dependencies.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        copy(self, "LICENSE", self.source_folder, os.path.join(self.package_folder, "licenses"))
        for folder in ("cmake", "pkgconfig"):  # Conan writes its own.
            rmdir(self, os.path.join(self.package_folder, "lib", folder))

    def package_info(self) -> None:
        self.cpp_info.set_property("cmake_target_name", "aubade::all")
        self.cpp_info.set_property("pkg_config_name", "aubade-all")
        core = self.cpp_info.components["core"]
        core.set_property("cmake_target_name", "aubade::aubade")
        core.set_property("pkg_config_name", "aubade")
        core.libs = ["aubade"]
        core.requires = ["boost::headers", "fmt::fmt", "pcre2::pcre2-8", "range-v3::range-v3",
                         "utf8proc::utf8proc"]
        system = str(self.settings.os)  # type: ignore
        if system in ("Linux", "FreeBSD"):
            core.system_libs = ["m", "pthread"]

        needs = {"strategy": ["core"], "mixfix": ["core"], "spatial": ["core"]}
        if self.option("with_tools"):
            needs["editing"] = ["core", "cli11::cli11", "nlohmann_json::nlohmann_json"]
            needs["lsp"] = needs["server"] = ["editing"]
            if system == "Windows":
                self.cpp_info.components["server"].system_libs = ["ws2_32", "mswsock"]
        for name, requires in needs.items():
            self.cpp_info.components[name].libs = [f"aubade_{name}"]
            self.cpp_info.components[name].requires = requires
