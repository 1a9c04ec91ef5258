# Functions that install what the other scripts need. Each skips what is there.
# Source this file in bash; it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${XDG_CACHE_HOME:-$HOME/.cache}
tools=$cache/owlsleuth/tools
wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
export PATH=$tools/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

# Installs those of the given Debian packages that are missing.
need_packages() {
  have apt-get || fail "please install: $*"
  local package missing=() as_root=()
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing with apt: ${missing[*]}"
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# True if the compiler on the path is as new as Cargo.toml asks.
rust_is_new_enough() {
  local wanted found
  wanted=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  found=$(rustc --version 2>/dev/null | cut -d' ' -f2)
  [ -n "$found" ] && printf '%s\n' "$wanted" "$found" | sort -V -C
}

rust_builds_wasm() {
  rust_is_new_enough && [ -d "$(rustc --print target-libdir --target $wasm_target)" ]
}

rust_by_rustup() {
  if ! have rustup; then
    say "Installing rustup"
    curl --proto =https -sSf --connect-timeout 15 https://sh.rustup.rs |
      sh -s -- -y --no-modify-path --profile minimal || return 1
    export PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
  fi
  if ! rust_is_new_enough; then
    say "Installing the stable Rust toolchain with rustup"
    rustup toolchain install stable --profile minimal || return 1
    export RUSTUP_TOOLCHAIN=stable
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
    say "Compiling the standard library for $wasm_target into $sysroot"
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

# One compiler serves both targets, since each switch would rebuild every dependency.
need_rust() {
  have cc || need_packages build-essential
  if rust_builds_wasm; then
    :
  elif compgen -G "$cache/wasm-env/sysroot-*" >/dev/null; then
    rust_from_debian
  elif ! rust_by_rustup; then
    say "rustup could not install it; using Debian's Rust"
    rust_from_debian
  fi
  cargo fetch --locked --quiet
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Installing clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}

# need_tool COMMAND VERSION CRATE [OPTION...]
need_tool() {
  local command=$1 version=$2
  shift 2
  [ "$("$command" --version 2>/dev/null)" != "$command $version" ] || return 0
  say "Installing $command $version into $tools (a few minutes, once)"
  cargo install --quiet --debug --force --root "$tools" --version "$version" "$@"
}

need_trunk() {
  need_tool trunk $trunk_version trunk --locked --no-default-features --features rustls
  # The tool must be of the very version of the library.
  need_tool wasm-bindgen "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)" \
    wasm-bindgen-cli --bin wasm-bindgen
}

need_node_packages() {
  have npm || need_packages nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm packages of package-lock.json"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-lock
}

# CHROMIUM and FIREFOX name the browsers where they are not on the path.
need_browsers() {
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || need_packages chromium
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || need_packages firefox-esr
}

# MkDocs hosts an embedded debugger in a test. The rest runs tests/oracle, which fetches its own jars.
need_test_tools() {
  have mkdocs || need_packages mkdocs
  javac -version >/dev/null 2>&1 || need_packages default-jdk-headless
  python3 -m pip --version >/dev/null 2>&1 || need_packages python3-pip
  have unzip || need_packages unzip
}
