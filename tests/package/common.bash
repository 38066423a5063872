# What the package tests share. Each is given the source folder and the build folder, and works in a scratch folder.
set -euo pipefail
source=$1 build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Builds tests/package in the folder $1, with no Qt to be found. The other arguments go to CMake.
build_consumer() {
    cmake -S "$source/tests/package" -B "$1" -G Ninja -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON "${@:2}" >/dev/null
    cmake --build "$1" --parallel "$(nproc)" | tail -n 40
    "$1/consumer"
}

# Cuts each program out of the library's page as exampleN.cpp, and what it is said to print as exampleN.txt.
cut_out_examples() {
    mkdir examples
    awk '/^```/ { file = $0 == "```cpp" ? "examples/example" ++n ".cpp" : $0 == "```text" ? "examples/example" n ".txt" : ""; next }
         file { print > file }' "$source/docs/library.md"
    test -s examples/example3.cpp
    ln -s "$source/resources" resources
}

# Runs the examples that were built in the folder $1.
run_examples() {
    for example in examples/*.cpp; do
        "$1/$(basename "$example" .cpp)" | diff "${example%.cpp}.txt" -
    done
}

# Builds and runs the example that reads a file, with nothing but the flags that pkg-config gives for the prefix usr.
use_pkg_config() {
    local folder flags
    folder=$(dirname "$(find "$scratch/usr" -name ballpoint.pc)")
    read -ra flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs ballpoint-job)
    c++ -std=c++20 "$(grep -l 'DrawingFile::open' examples/*.cpp | head -n 1)" "${flags[@]}" -o by-hand
    LD_LIBRARY_PATH=$folder/.. ./by-hand
}
