#!/bin/sh
# Installs what building HiGHS needs, or with `reports` what the tests of the reports need.
# Where it cannot, it prints the command to run.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has_libclang() {
    [ -n "${LIBCLANG_PATH:-}" ] && return
    for library in /usr/lib*/libclang.so* /usr/lib/*/libclang.so* /usr/lib/*/libclang-[0-9]*.so* \
        /usr/lib/llvm*/lib*/libclang.so* /usr/local/lib/libclang.* \
        /Library/Developer/CommandLineTools/usr/lib/libclang.dylib /Applications/Xcode.app; do
        [ -e "$library" ] && return
    done
    return 1
}

# Adds a package by its names for apt, dnf, pacman and Homebrew.
apt='' dnf='' pacman='' brew=''
need() { apt="$apt $1" dnf="$dnf $2" pacman="$pacman $3" brew="$brew $4"; }

if [ "${1:-}" = reports ]; then
    has chromium || has chromium-browser || has google-chrome || need chromium chromium chromium chromium
    { has pdflatex && kpsewhich booktabs.sty >/dev/null; } ||
        need texlive-latex-recommended texlive-collection-latexrecommended texlive-latexrecommended texlive
else
    has cargo || { echo "Rust is missing: install it from https://rustup.rs" >&2; exit 1; }
    has c++ || need g++ gcc-c++ gcc gcc
    has cmake || need cmake cmake cmake cmake
    has_libclang || need libclang-dev clang-devel clang llvm
fi
[ -n "$apt" ] || exit 0

sudo=''
[ "$(id -u)" = 0 ] || sudo='sudo '
if has apt-get; then
    install="${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends$apt"
elif has dnf; then
    install="${sudo}dnf install -y$dnf"
elif has pacman; then
    install="${sudo}pacman -S --needed --noconfirm$pacman"
elif has brew; then
    sudo='' install="brew install$brew"
else
    echo "Install these with your package manager, then run make again:$apt" >&2
    exit 1
fi

# sudo can ask for a password only on a terminal.
if [ -z "$sudo" ] || { has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; }; }; then
    echo "Installing what is missing: $install" >&2
    DEBIAN_FRONTEND=noninteractive sh -c "$install" >&2 && exit 0
fi
printf 'Run this, then run make again:\n  %s\n' "$install" >&2
exit 1
