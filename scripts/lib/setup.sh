# shellcheck shell=bash
# Finds or installs what the scripts need, and builds the modules. The caller sets $root.
: "${root:?}"
PATH=$PATH:/usr/sbin:/sbin
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# install_packages PACKAGE...: installs the Debian packages that are missing, or says how to.
install_packages() {
  local package missing=() as_root=()
  command -v apt-get >/dev/null || die "please install what Debian calls: $*"
  for package; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  local advice="as root, run: apt-get update && apt-get install ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "packages are missing; $advice"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  { "${apt[@]}" update && "${apt[@]}" install -y --no-install-recommends "${missing[@]}"; } </dev/null >&2 ||
    die "could not install packages; $advice"
}

# need COMMAND=PACKAGE...: installs the package of each command that is not on the PATH.
need() {
  local pair packages=()
  for pair; do
    command -v "${pair%%=*}" >/dev/null || packages+=("${pair#*=}")
  done
  ((${#packages[@]} == 0)) || install_packages "${packages[@]}"
}

need_build_tools() {
  need "${JAVA_HOME:+$JAVA_HOME/bin/}javac=default-jdk-headless" mvn=maven
  local version
  version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1)
  [[ $version =~ javac\ ([0-9]+) && ${BASH_REMATCH[1]} -ge 17 ]] ||
    die "needs a JDK of version 17 or later, but found $version; point JAVA_HOME at one"
}

maven() {
  (cd "$root" && mvn --batch-mode --no-transfer-progress -Dstyle.color=never "$@" </dev/null)
}

# is_built MODULE: whether its jar is there and newer than all that goes into it.
is_built() {
  local stamp=$root/$1/target/built modules=(common-proto "$1") module sources=("$root/pom.xml")
  [[ $1 != testbed ]] || modules+=(amsniffer merger amcontroller)
  [[ -f $stamp && $(<"$stamp") == "$root" ]] || return 1
  for module in "${modules[@]}"; do
    [[ -f $root/$module/target/$module.jar ]] || return 1
    sources+=("$root/$module/pom.xml" "$root/$module/src/main")
  done
  [[ -z $(find "${sources[@]}" -newer "$stamp" -print -quit) ]]
}

class_path() {
  echo "$root/$1/target/$1.jar:$(<"$root/$1/target/classpath")"
}

# Merges one ACK with itself and keeps the loaded classes, which shortens the start-up of every later merge.
# The JVM ignores an archive that is missing or was made by another JDK.
archive_merger_classes() {
  local target=$root/merger/target
  {
    printf '\xd4\xc3\xb2\xa1\2\0\4\0\0\0\0\0\0\0\0\0\xff\xff\0\0\x69\0\0\0'
    printf '\1\0\0\0\0\0\0\0\12\0\0\0\12\0\0\0\xd4\0\0\0\2\0\0\0\0\1'
  } >"$target/ack.pcap"
  rm -f "$target/classes.jsa"
  local run=("$java" "@$root/merger/src/main/jvm.options" -cp "$(class_path merger)")
  "${run[@]}" "-XX:DumpLoadedClassList=$target/classes.list" \
    dingo.merger.Merger merge -o "$target/ack.pcapng" "$target"/ack.pcap{,}
  "${run[@]}" -Xshare:dump "-XX:SharedClassListFile=$target/classes.list" "-XX:SharedArchiveFile=$target/classes.jsa"
}

# Builds every module at once, so that starting a second daemon never replaces the jars of the first.
build() {
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    if is_built "$1"; then exit 0; fi
    need_build_tools
    echo "Building dingo; the first build downloads its libraries and takes a minute or two." >&2
    local module started=$root/target/build-started log=$root/target/build.log
    echo "$root" >"$started"
    if ! maven package -DskipTests >"$log" 2>&1; then
      grep -m 20 ERROR "$log" >&2
      die "the build failed; see $log"
    fi
    archive_merger_classes >>"$log" 2>&1 || true
    for module in amsniffer merger amcontroller testbed; do cp -p "$started" "$root/$module/target/built"; done
  ) 9>"$root/target/build.lock"
}

# launch MODULE MAIN_CLASS ARGUMENT...: builds if needed, then becomes the JVM.
launch() {
  local module=$1 main=$2 options
  shift 2
  is_built "$module" || build "$module"
  # With no locale, Java would show each letter beyond ASCII as a question mark.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  read -ra options <<<"${DINGO_JAVA_OPTS-}"
  local archive=$root/$module/target/classes.jsa
  [[ ! -f $archive ]] || options+=("-XX:SharedArchiveFile=$archive")
  exec "$java" "@$root/$module/src/main/jvm.options" "${options[@]}" -cp "$(class_path "$module")" "$main" "$@"
}
