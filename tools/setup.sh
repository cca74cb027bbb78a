#!/bin/sh
# Installs what is missing for the named groups: run, test, lint, bench.
# QGIS and its libraries come from the system; the rest goes into .venv, on top of them.
set -eu
cd "$(dirname "$0")/.."

fail() {
    echo "setup: $*" >&2
    exit 1
}

install_system_packages() {
    command -v apt-get >/dev/null || return 0
    missing=
    for package in "$@"; do
        case $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) in
            installed) ;;
            *) missing="$missing $package" ;;
        esac
    done
    [ -n "$missing" ] || return 0
    as_root=
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || fail "ask an administrator to run: apt-get install$missing"
        as_root=sudo
    fi
    echo "setup: installing$missing"
    # One unreachable source fails the update, though the others may have all that is needed.
    $as_root apt-get update || true
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $missing
}

has_qgis() {
    "$1" -c 'import importlib.util as u, sys; sys.exit(not u.find_spec("qgis"))' 2>/dev/null
}

# The first python3 on PATH often belongs to pyenv or conda, and cannot see QGIS.
qgis_python() (
    IFS=:
    for folder in /usr/bin $PATH; do
        if has_qgis "$folder/python3"; then
            echo "$folder/python3"
            return
        fi
    done
    return 1
)

make_environment() {
    if [ ! -x .venv/bin/pip ]; then
        python=${QGIS_PYTHON:-$(qgis_python)} ||
            fail "no Python can import qgis. Install QGIS, or name its Python in QGIS_PYTHON."
        "$python" -m venv --system-site-packages .venv
    fi
    has_qgis .venv/bin/python || fail ".venv cannot import qgis. Delete it, and run this again."
}

install_group() {
    requirements=tools/requirements/$1.txt
    wanted=$(echo "$numpy" | cat - "$requirements")
    [ "$wanted" != "$(cat ".venv/$1.installed" 2>/dev/null)" ] || return 0
    # A second NumPy would break GDAL's bindings, and a second SciPy is not what users have.
    # So pip must make do with those of QGIS.
    .venv/bin/python -m pip install --quiet --prefer-binary "$numpy" "$scipy" -r "$requirements"
    echo "$wanted" >".venv/$1.installed"
}

packages="qgis python3-qgis python3-gdal python3-numpy python3-scipy python3-skimage"
packages="$packages python3-venv python3-pip qttools5-dev-tools ca-certificates"
case " $* " in
    *" bench "*) packages="$packages g++ python3-dev" ;; # fast-slic may have to be compiled
esac
[ -n "${QGIS_PYTHON:-}" ] || install_system_packages $packages
make_environment
numpy=numpy==$(.venv/bin/python -c 'import numpy; print(numpy.__version__)')
scipy=scipy==$(.venv/bin/python -c 'import scipy; print(scipy.__version__)')
for group in "$@"; do
    install_group "$group"
done
