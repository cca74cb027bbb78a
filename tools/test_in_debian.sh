#!/bin/sh
# Runs the tests on another Debian release's QGIS:
#     test_in_debian.sh SUITE FOLDER VERSION [pytest arguments]
# FOLDER gets a minimal Debian, which later runs reuse. Unless VERSION is empty, QGIS must have it.
set -eu
[ "$(id -u)" = 0 ] || exec sudo "$0" "$@"
suite=$1
root=$(realpath -m "$2")
wanted=$3
shift 3
cd "$(dirname "$0")/.."
. tools/debian_root.sh

release=${suite%-backports}
make_root "$release"
# Runs share one copy of the work tree, so they take turns.
exec 9<"$root/.geoslic-root"
flock 9
if [ "$suite" != "$release" ]; then
    sed -n "s/^\(deb .*\) $release main.*/\1 $suite main/p" "$root/etc/apt/sources.list" \
        >"$root/etc/apt/sources.list.d/backports.list"
fi

if [ ! -e "$root/usr/bin/qgis" ]; then
    # If apt will not accept a source, stop here.
    in_root apt-get update
    # Apt takes backports only when told to.
    in_root apt-get install -y --no-install-recommends -t "$suite" qgis python3-qgis
fi

found=$(in_root dpkg-query -W -f '${source:Upstream-Version}' python3-qgis)
echo "QGIS $found from $suite"
case $found in
    "${wanted:-$found}" | "$wanted"[.+~]*) ;;
    *)
        echo "That is not QGIS $wanted. Remove $root, or choose another SUITE." >&2
        exit 1
        ;;
esac

copy_work_tree /checkout
in_root make -C /checkout test ARGS="${*:+$(printf " '%s'" "$@")}"
