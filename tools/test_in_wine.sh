#!/bin/sh
# Runs tests/core on Windows Python under Wine: test_in_wine.sh FOLDER NUMPY [pytest arguments]
# FOLDER gets a minimal Debian, which later runs reuse. NUMPY is a major version, 1 or 2.
set -eu
[ "$(id -u)" = 0 ] || exec sudo "$0" "$@"
root=$(realpath -m "$1")
numpy=$2
shift 2
cd "$(dirname "$0")/.."
. tools/debian_root.sh

lists="tools/requirements/windows.txt tools/requirements/windows-numpy$numpy.txt"
wanted=$(cat $lists tools/requirements/windows-python.txt)
python=/opt/python-numpy$numpy

# Not as root, who may write anywhere: the tests need folders that refuse them.
as_tester() {
    in_root HOME=/home/tester XDG_RUNTIME_DIR=/home/tester WINEDEBUG=-all \
        WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe=' \
        PYTHONUTF8=1 NUMBA_CACHE_DIR="C:\\cache-numpy$numpy" \
        setpriv --reuid tester --regid tester --clear-groups env -C "$copy" "$@"
}

install_wine() {
    in_root apt-get update
    in_root apt-get install -y --no-install-recommends wine wine64 python3-pip python3-setuptools
    in_root useradd --create-home tester
}

install_python() {
    rm -rf "$root$python"
    pip="in_root env -C $copy pip install --quiet --root-user-action ignore --no-deps --no-compile"
    $pip --target "$python" --use-pep517 --no-build-isolation -r tools/requirements/windows-python.txt
    $pip --target "$python/site" --platform win_amd64 --python-version 3.12 \
        $(printf ' -r %s' $lists)
    # Wine's own C++ runtime lacks functions that these wheels call.
    cp "$root$python"/site/Scripts/*.dll "$root$python"
    # With its ._pth file, an embedded Python would ignore PYTHONPATH and the current folder.
    rm "$root$python"/python*._pth
    # Python does without WMI, for which Wine loads its graphics drivers on another thread.
    rm "$root$python/_wmi.pyd"
    mkdir "$root$python/Lib"
    mv "$root$python/site" "$root$python/Lib/site-packages"
    if [ ! -d "$root/home/tester/.wine" ]; then
        as_tester wineboot --init
        # A program that starts before the first boot has ended may hang.
        as_tester wineserver --wait
    fi
    echo "$wanted" >"$root$python/installed"
}

make_root trixie
# A copy for each run, so that several can go on at once.
copy=$(in_root mktemp -d)
trap 'rm -rf "$root$copy"' EXIT
trap 'exit 130' INT TERM
copy_work_tree "$copy"
(
    flock 9
    [ -d "$root/home/tester" ] || install_wine
    in_root chown -R tester: "$copy"
    [ "$wanted" = "$(cat "$root$python/installed" 2>/dev/null)" ] || install_python 9>&-
) 9<"$root/.geoslic-root"

# The time limit also covers a Python that hangs while it exits.
# Python under Wine cannot use every kind of standard stream, but it can use pipes.
{
    : | as_tester timeout --foreground --verbose --kill-after 10 "${TIME_LIMIT:-3h}" \
        wine "$python/python.exe" -m pytest -q -o testpaths=tests/core "$@" 2>&1 &&
        touch "$root$copy/passed"
} | cat
[ -e "$root$copy/passed" ]
