#!/bin/sh
# Runs the tests on another Debian release's QGIS: test_in_debian.sh SUITE FOLDER [pytest arguments]
# FOLDER gets a minimal Debian, which later runs reuse. It needs root, for debootstrap and chroot.
set -eu
[ "$(id -u)" = 0 ] || exec sudo "$0" "$@"
suite=$1
root=$(realpath -m "$2")
shift 2
cd "$(dirname "$0")/.."

if [ ! -e "$root/.geoslic-root" ]; then
    if [ -n "$(ls -A "$root" 2>/dev/null)" ]; then
        echo "$root is not a finished Debian root of ours. Remove it, or choose another ROOT." >&2
        exit 1
    fi
    if ! command -v debootstrap >/dev/null; then
        apt-get update || true
        apt-get install -y debootstrap debian-archive-keyring
    fi
    debootstrap --variant=minbase --include=make,ca-certificates "$suite" "$root" ${MIRROR:-}
    touch "$root/.geoslic-root"
fi

# A fresh copy of the work tree, in which only .venv outlives a run.
copy=$root/checkout
mkdir -p "$copy"
find "$copy" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
tar -c --exclude-vcs --exclude=.venv --exclude=./build --exclude='.*_cache' --exclude=__pycache__ . |
    tar -x -C "$copy"

# The root uses this computer's name servers, and trusts the certificates that it trusts.
cp -L /etc/resolv.conf "$root/etc/resolv.conf"
cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/host.crt"

# The root has one package source. If apt will not accept it, stop here.
[ -e "$root/usr/bin/qgis" ] || chroot "$root" apt-get update

# In a mount namespace of its own, so that nothing stays mounted afterwards.
exec unshare --mount-proc="$root/proc" chroot "$root" env -i \
    HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl/host.crt \
    make -C /checkout test ARGS="$*"
