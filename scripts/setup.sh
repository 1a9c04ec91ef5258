# Functions that install what the other scripts need. Each skips what is there.
# Source this file in bash; it moves to the project's root. It keeps to what macOS's bash 3.2 can do.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
source scripts/background.sh

cache=${XDG_CACHE_HOME:-$HOME/.cache}
target=${CARGO_TARGET_DIR:-target}
wasm_target=wasm32-unknown-unknown
# Exists while dist/ holds a release build, and is as old as the start of that build.
release_stamp=$target/site/released
export PATH=$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

case $(uname -s) in
  Darwin) system=macos ;;
  MINGW* | MSYS* | CYGWIN*) system=windows ;;
  *) system=linux ;;
esac

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

# changed_since FILE PATH...
changed_since() { [ -n "$(find "${@:2}" -newer "$1")" ]; }

# The command that installs, on macOS or Windows, what Debian has in the given package.
install_command() {
  case $system:$1 in
    macos:build-essential) echo "xcode-select --install" ;;
    macos:npm) echo "brew install node" ;;
    macos:chromium) echo "brew install --cask google-chrome" ;;
    macos:firefox-esr) echo "brew install --cask firefox" ;;
    macos:default-jdk-headless) echo "brew install --cask temurin" ;;
    macos:python3-pip) echo "brew install python" ;;
    macos:mkdocs) echo "brew install pipx && pipx ensurepath && pipx install mkdocs" ;;
    macos:python3-sphinx) echo "brew install pipx && pipx ensurepath && pipx install sphinx" ;;
    windows:build-essential)
      echo 'winget install Microsoft.VisualStudio.2022.BuildTools --override' \
        '"--passive --wait --add Microsoft.VisualStudio.Workload.VCTools --includeRecommended"'
      ;;
    windows:rustup) echo "winget install Rustlang.Rustup" ;;
    windows:npm) echo "winget install OpenJS.NodeJS.LTS" ;;
    *) echo "install what Debian calls $1" ;;
  esac
}

please_install() {
  local package commands=
  for package in "$@"; do commands+=$'\n'"  $(install_command "$package")"; done
  fail "something is missing. Do this, then try again in a new terminal:$commands"
}

# Installs those of the given Debian packages that are missing. Elsewhere it says how to.
need_packages() {
  [ $system = linux ] && have apt-get || please_install "$@"
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing with apt: ${missing[*]}"
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

rust_version() { sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml; }

# True if the compiler on the path is as new as Cargo.toml asks.
rust_is_new_enough() {
  local found
  found=$(rustc --version 2>/dev/null | cut -d. -f2)
  [ "${found:-0}" -ge "$(rust_version | cut -d. -f2)" ]
}

rust_builds_wasm() {
  rust_is_new_enough && [ -d "$(rustc --print target-libdir --target $wasm_target)" ]
}

# Puts rustup's toolchain first on the path, where a Rust from elsewhere may stand. False if it is too old.
use_rustup() {
  local rustc
  rustc=$(rustup which rustc 2>/dev/null) || return 1
  PATH=$(cd "$(dirname "${rustc//\\//}")" && pwd):$PATH
  rust_is_new_enough
}

rust_by_rustup() {
  if ! have rustup; then
    [ $system != windows ] || please_install rustup
    say "Installing rustup and Rust (about a minute)"
    curl --proto =https -sSf --connect-timeout 15 https://sh.rustup.rs |
      RUSTUP_INIT_SKIP_PATH_CHECK=yes sh -s -- -y --no-modify-path --profile minimal || return 1
  fi
  use_rustup || export RUSTUP_TOOLCHAIN=stable
  if ! use_rustup; then
    say "Installing the stable Rust toolchain with rustup (about a minute)"
    rustup toolchain install stable --profile minimal && use_rustup || return 1
  fi
  rust_builds_wasm && return
  say "Installing Rust's $wasm_target target with rustup"
  rustup target add $wasm_target && rust_builds_wasm
}

# For machines that reach package registries alone: Debian's compiler, with a wasm32 standard
# library that is compiled from its sources once.
rust_from_debian() {
  need_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  mkdir -p "$cache/wasm-env/bin"
  ln -sf /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$cache/wasm-env/bin"
  export PATH=$cache/wasm-env/bin:$PATH

  local sysroot scratch
  sysroot=$cache/wasm-env/sysroot-$(rustc --version | cut -d' ' -f2)
  if ! compgen -G "$sysroot/lib/rustlib/$wasm_target/lib/libtest-*" >/dev/null; then
    say "Compiling the standard library for $wasm_target into $sysroot (about two minutes)"
    scratch=$(mktemp -d)
    (
      cd "$scratch"
      cargo init --quiet --lib --vcs none --name empty
      RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" CARGO_TARGET_DIR=target \
        cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target $wasm_target
      lib=sysroot/lib/rustlib/$wasm_target/lib
      mkdir -p $lib
      cp target/$wasm_target/release/deps/*.{rlib,rmeta} $lib
      rm $lib/libempty-*
      rm -rf "$sysroot"
      mv sysroot "$sysroot"
    )
    rm -rf "$scratch"
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

# Rust needs the system's linker. On macOS cc is there even without one, and on Windows only rustc can find it.
need_linker() {
  case $system in
    linux) have cc ;;
    macos) xcode-select --print-path >/dev/null 2>&1 ;;
    windows) mkdir -p "$target" && echo 'fn main() {}' | rustc - -o "$target/linked.exe" 2>/dev/null ;;
  esac || need_packages build-essential
}

# One compiler serves both targets, since each switch would rebuild every dependency.
need_rust() {
  if rust_builds_wasm; then
    need_linker
  elif ! compgen -G "$cache/wasm-env/sysroot-*" >/dev/null && rust_by_rustup; then
    need_linker
  elif [ $system = linux ] && have apt-get; then
    say "Using Debian's Rust, since rustup could not install one"
    need_linker
    rust_from_debian
  else
    fail "please install Rust $(rust_version) or later from https://rustup.rs, and run: rustup target add $wasm_target"
  fi
  cargo fetch --locked --quiet
}

# Those of rustup would not work with a compiler from elsewhere.
need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  [ "$(rustc --print sysroot)" = "$("$(rustup which rustc 2>/dev/null)" --print sysroot 2>/dev/null)" ] ||
    fail "please install clippy and rustfmt from where $(command -v rustc) came"
  say "Installing clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}

# The tool must be of the very version of the library.
has_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(wasm-bindgen --version 2>/dev/null | cut -d' ' -f2)" = "$version" ]
}

own_bindgen=(--locked --quiet --profile tool --package owlsleuth-bindgen --example bindgen)

need_bindgen() {
  has_wasm_bindgen && return
  [ -d "$target/tool" ] || say "Compiling wasm-bindgen beside the rest (about a minute, once)"
  cargo build "${own_bindgen[@]}"
}

# bindgen WASM FOLDER
bindgen() {
  if has_wasm_bindgen; then
    wasm-bindgen --target no-modules --no-typescript --out-dir "$2" "$1"
  else
    cargo run "${own_bindgen[@]}" -- "$1" "$2"
  fi
}

need_node() { have npm || need_packages npm; }

need_node_packages() {
  need_node
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm packages of package-lock.json (under a minute)"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-lock
}

# name_browser VARIABLE APPLICATION PROGRAM: macOS keeps browsers off the path.
name_browser() {
  local path="/Applications/$2.app/Contents/MacOS/$3"
  [ -n "${!1:-}" ] || [ ! -x "$path" ] || export "$1=$path"
}

# CHROMIUM and FIREFOX name the browsers where they are not on the path. MkDocs and Sphinx host an
# embedded debugger in a test. The rest runs tests/oracle, which fetches its own jars.
need_test_tools() {
  [ $system != windows ] || fail "the tests need a Unix system. Run wsl --install -d Debian, and run them there"
  name_browser CHROMIUM "Google Chrome" "Google Chrome"
  name_browser FIREFOX Firefox firefox
  local missing=()
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || missing+=(chromium)
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || missing+=(firefox-esr)
  have mkdocs || missing+=(mkdocs)
  have sphinx-build || missing+=(python3-sphinx)
  javac -version >/dev/null 2>&1 || missing+=(default-jdk-headless)
  python3 -m pip --version >/dev/null 2>&1 || missing+=(python3-pip)
  have unzip || missing+=(unzip)
  [ ${#missing[@]} = 0 ] || need_packages "${missing[@]}"
}
