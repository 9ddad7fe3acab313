"""Run as `lit.py BUILD/lit-tests[/FOLDER]`.

Parameters: `-D option=NAME[=VALUE]` gives every run a plugin option, and `-D timeout=SECONDS`
changes how long one test may take.
"""
import os
import shlex

import lit.formats

root = config.geist_root
build = config.geist_build

config.name = "Geist"
config.suffixes = [".c", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(root, "lit-tests")
config.test_exec_root = os.path.join(build, "lit-tests")
config.environment["PATH"] = os.pathsep.join([config.llvm_tools, config.environment["PATH"]])

# lit's own time limit needs psutil in whichever Python runs it, so the shell keeps the time.
config.test_format = lit.formats.ShTest(execute_external=True)
lit_config.bashPath = os.path.join(config.test_source_root, "timed-bash")
config.environment["GEIST_TEST_SECONDS"] = lit_config.params.get("timeout", "120")

option = lit_config.params.get("option")
if option:
    config.available_features.add("plugin-option")
options = [f"-fplugin-arg-geist-{option}"] if option else []
clang = [os.path.join(config.llvm_tools, "clang")]
geist = [*clang, f"-fplugin={build}/lib/geist.so", f"-I{root}/runtime/include", *options]
verify = [*geist, "-fsyntax-only", "-w", "-ferror-limit=0", "-fplugin-arg-geist-gate",
          "-Xclang", "-verify", "-Xclang", "-verify-ignore-unexpected=note"]

# A name comes before those that it starts with.
commands = {
    "%geist-audit": [f"{build}/bin/geist-audit"],
    "%geist-cc": [f"{build}/bin/geist-cc", *options],
    "%geist-erase": [f"{build}/bin/geist-erase"],
    "%geist": geist,
    "%verify": verify,
    "%clang": clang,
    "%root": [root],
}
config.substitutions += [(name, shlex.join(words)) for name, words in commands.items()]

# lit puts its own paths in without quotes.
if shlex.quote(root + build) != root + build:
    config.substitutions.append((r"%[sStTp]\b", r'"\g<0>"'))
