# A minimal Debian to test in, for the scripts that source this file and set $root.
# They need root, for debootstrap and chroot.

# make_root RELEASE: builds it, unless an earlier run has.
make_root() {
    if [ ! -e "$root/.geoslic-root" ]; then
        if [ -n "$(ls -A "$root" 2>/dev/null)" ]; then
            echo "$root is not a finished Debian root of ours. Remove it, or choose another ROOT." >&2
            exit 1
        fi
        if ! command -v debootstrap >/dev/null; then
            apt-get update || true
            apt-get install -y debootstrap debian-archive-keyring
        fi
        debootstrap --variant=minbase --include=make,ca-certificates "$1" "$root" ${MIRROR:-}
        touch "$root/.geoslic-root"
    fi
    # The root uses this computer's name servers, and trusts the certificates that it trusts.
    cp -L /etc/resolv.conf "$root/etc/resolv.conf"
    cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/host.crt"
}

# copy_work_tree FOLDER: a fresh copy in the root, in which only .venv outlives a run.
copy_work_tree() {
    mkdir -p "$root$1"
    find "$root$1" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
    tar -c --exclude-vcs --exclude=.venv --exclude=./build --exclude='.*_cache' \
        --exclude=__pycache__ . | tar -x -C "$root$1"
}

# in_root [NAME=value ...] COMMAND: in a mount namespace of its own, so that nothing stays mounted.
in_root() {
    unshare --mount-proc="$root/proc" chroot "$root" env -i HOME=/root LANG=C.UTF-8 \
        PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl/host.crt DEBIAN_FRONTEND=noninteractive \
        sh -c 'mount -t sysfs -o ro sysfs /sys; exec env "$@"' sh "$@"
}
