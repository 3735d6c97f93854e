#!/bin/sh
# Installs what building HiGHS needs; with `python`, what a virtual environment needs; and with `tools`,
# the programs that read our exports and reports. Where it cannot, it prints the command to run.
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

has_highs() {
    for library in "${CARGO_TARGET_DIR:-target}"/release/build/highs-sys-*/out/lib*/libhighs.a; do
        [ -e "$library" ] && return
    done
    return 1
}

# Cargo is silent while HiGHS compiles. The processor time is that of docs/performance.md.
announce_build() {
    cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
    minutes=$((1 + 10 / cores))
    echo "The first build compiles the HiGHS solver: about $minutes min on your $cores cores." \
        "It pauses at highs-sys, and later builds skip that." >&2
}

# Adds a package by its names for apt, dnf, pacman and Homebrew.
apt='' dnf='' pacman='' brew=''
need() { apt="$apt $1" dnf="$dnf $2" pacman="$pacman $3" brew="$brew $4"; }

if [ "${1:-}" = tools ]; then
    has cbc || need coinor-cbc coin-or-Cbc coin-or-cbc cbc
    has glpsol || need glpk-utils glpk-utils glpk glpk
    has chromium || has chromium-browser || has google-chrome || need chromium chromium chromium chromium
    { has pdflatex && kpsewhich booktabs.sty >/dev/null; } ||
        need texlive-latex-recommended texlive-collection-latexrecommended texlive-latexrecommended texlive
    kpsewhich lmodern.sty >/dev/null 2>&1 || need lmodern texlive-lm texlive-fontsrecommended texlive
    kpsewhich t5enc.def >/dev/null 2>&1 || need texlive-lang-other texlive-vntex texlive-langother texlive
    has pdftotext || need poppler-utils poppler-utils poppler poppler
elif [ "${1:-}" = python ]; then
    python3 -c 'import ensurepip' 2>/dev/null || need python3-venv python3 python python
else
    has cargo || { echo "Rust is missing: install it from https://rustup.rs" >&2; exit 1; }
    has c++ || need g++ gcc-c++ gcc gcc
    has cmake || need cmake cmake cmake cmake
    has_libclang || need libclang-dev clang-devel clang llvm
    has python3 || need python3 python3 python python
    has_highs || announce_build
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
