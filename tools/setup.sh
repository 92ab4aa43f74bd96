# shellcheck shell=bash
# Shared by the scripts in this folder: the Debian packages that they need, and the build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ meson ninja-build pkg-config libboost-dev libgmp-dev libmpfr-dev libfmt-dev
  libcli11-dev nlohmann-json3-dev)
# shellcheck disable=SC2034 # used by the scripts that source this file
{
  test_packages=("${build_packages[@]}" libboost-test-dev libflint-dev libsundials-dev libgsl-dev
    gfortran python3-dev pybind11-dev python3-pytest python3-scipy python3-sympy
    texlive-latex-base poppler-utils librsvg2-bin cmake git)
  # From version 22, clang-tidy skips system headers, which takes a third of the time.
  lint_packages=("${test_packages[@]}" clang-format-19 clang-tidy-22 shellcheck flake8 mypy)
  coq_packages=(coq libcoq-mathcomp-algebra libcoq-mathcomp-zify python3)
  tarball_packages=("${build_packages[@]}" git xz-utils)
  wheel_packages=("${build_packages[@]}" git python3-dev python3-venv python3-mesonpy python3-numpy
    pybind11-dev patchelf)
}

is_installed() {
  dpkg-query -W -f='${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed' && return
  # Boost of any one version will do, and its versions conflict with each other.
  case $1 in
    libboost-dev) is_installed 'libboost1.[0-9][0-9]-dev' ;;
    libboost-test-dev) is_installed 'libboost-test1.*-dev' ;;
    *) return 1 ;;
  esac
}

# need PACKAGE...: installs those that are missing.
need() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. If the build fails, install what these packages hold: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  echo "Installing: ${missing[*]}" >&2
  if ! "${as_root[@]}" apt-get update -qq </dev/null >&2 ||
    ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2; then
    echo "Could not install: ${missing[*]}" >&2
    exit 2
  fi
}

# configure FOLDER [MESON OPTION...]: sets up a build folder once. Sources are compiled in groups,
# since each translation unit pays for Boost's headers.
configure() {
  local folder=$1 log
  shift
  [[ -f $folder/build.ninja ]] && return
  echo "Building in $folder; the first build takes a few minutes." >&2
  if ! log=$(meson setup "$folder" "$root" --unity=on -Dunity_size=16 -Db_pch=false "$@" 2>&1); then
    echo "$log" >&2
    exit 2
  fi
}

# compile FOLDER [TARGET...]: shows progress on a terminal, and otherwise only errors.
compile() {
  local folder=$1 log
  shift
  if log=$(ninja -C "$folder" -n "$@" 2>&1) && [[ $log == *'no work to do'* ]]; then
    return
  elif [[ -t 2 ]]; then
    ninja -C "$folder" -j "$(nproc)" "$@" </dev/null >&2 || exit 2
  elif ! log=$(ninja -C "$folder" -j "$(nproc)" "$@" </dev/null 2>&1); then
    echo "$log" >&2
    exit 2
  fi
}
