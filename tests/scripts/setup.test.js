// scripts/setup.sh on machines that are made of stub commands, and the jobs of scripts/background.sh.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const REAL_COMMANDS = ["bash", "sh", "cat", "cp", "cut", "dirname", "mkdir", "sed", "sleep"];

/** A compiler whose sysroot is the folder above its own. */
const rustc = (version) => `root=$(dirname "$(dirname "$0")")
  case "$*" in
    --version) echo "rustc ${version} (0 2026-01-01)" ;;
    *sysroot*) echo "$root" ;;
    *target-libdir*) echo "$root/wasm" ;;
  esac`;

const RUSTUP = `toolchain=$HOME/toolchains/\${RUSTUP_TOOLCHAIN:-default}
  case $1 in
    which) [ -d "$toolchain" ] && echo "$toolchain/bin/rustc" ;;
    toolchain) echo "$*" >> "$HOME/log"; cp -R "$HOME/download" "$HOME/toolchains/stable" ;;
    target) echo "$*" >> "$HOME/log"; mkdir "$toolchain/wasm" ;;
    *) echo "$*" >> "$HOME/log" ;;
  esac`;

/** `stubs` are scripts by their path in the home folder, whose bin/ is the whole PATH. */
function machine(t, system, stubs) {
  const home = mkdtempSync(join(tmpdir(), "owlsleuth-"));
  t.after(() => rmSync(home, { recursive: true }));
  for (const [path, text] of Object.entries({ "bin/uname": `echo ${system}`, ...stubs })) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), `#!/bin/sh\n${text}\n`);
    chmodSync(join(home, path), 0o755);
  }
  for (const name of REAL_COMMANDS) {
    symlinkSync(execFileSync("which", [name], { encoding: "utf8" }).trim(), join(home, "bin", name));
  }
  const env = { HOME: home, PATH: join(home, "bin"), CARGO_TARGET_DIR: join(home, "target") };
  const run = (script) =>
    spawnSync("bash", ["-c", `set -euo pipefail; source scripts/setup.sh; ${script}`], { env, encoding: "utf8" });
  const log = () => (existsSync(join(home, "log")) ? readFileSync(join(home, "log"), "utf8").trim().split("\n") : []);
  return { home, run, log };
}

const OTHER_RUST = { "bin/rustc": rustc("1.200.0"), "bin/cargo": `[ "$1" = fetch ]`, "bin/xcode-select": "" };

test("beside a Rust from elsewhere, every run uses the one that the first run installed", (t) => {
  const { home, run, log } = machine(t, "Darwin", {
    ...OTHER_RUST,
    "bin/curl": `echo 'mkdir -p ~/.cargo/bin ~/toolchains; cp ~/rustup ~/.cargo/bin; cp -R ~/download ~/toolchains/default'`,
    rustup: RUSTUP,
    "download/bin/rustc": rustc("1.200.0"),
  });
  for (let runs = 0; runs < 2; runs++) {
    assert.equal(run("need_rust; command -v rustc").stdout, `${home}/toolchains/default/bin/rustc\n`);
  }
  assert.deepEqual(log(), ["target add wasm32-unknown-unknown"]);
  assert.equal(run("need_rust; need_rust_linters").status, 0);
  assert.equal(log().at(-1), "component add clippy rustfmt");
});

test("beside an old toolchain of rustup's, the stable one is installed once", (t) => {
  const { home, run, log } = machine(t, "Darwin", {
    ...OTHER_RUST,
    "bin/rustup": RUSTUP,
    "toolchains/default/bin/rustc": rustc("1.9.0"),
    "download/bin/rustc": rustc("1.200.0"),
  });
  for (let runs = 0; runs < 2; runs++) {
    assert.equal(run("need_rust; command -v rustc").stdout, `${home}/toolchains/stable/bin/rustc\n`);
  }
  assert.deepEqual(log(), ["toolchain install stable --profile minimal", "target add wasm32-unknown-unknown"]);
});

test("a Rust from elsewhere that builds wasm is used, and gets no linters from rustup", (t) => {
  const { home, run, log } = machine(t, "Darwin", {
    ...OTHER_RUST,
    "wasm/libstd": "",
    "bin/rustup": RUSTUP,
    "toolchains/default/bin/rustc": rustc("1.200.0"),
  });
  assert.equal(run("need_rust; command -v rustc").stdout, `${home}/bin/rustc\n`);
  assert.match(run("need_rust; need_rust_linters").stderr, /install clippy and rustfmt from where \S+bin\/rustc came/);
  assert.deepEqual(log(), []);
});

for (const [system, stubs, step, advice] of [
  ["Darwin", { ...OTHER_RUST, "wasm/libstd": "", "bin/xcode-select": "false" }, "need_rust", "xcode-select --install"],
  ["Darwin", { "bin/curl": "false" }, "need_rust", "https://rustup.rs"],
  ["Darwin", {}, "need_node", "brew install node"],
  ["Darwin", {}, "need_test_tools", "pipx install sphinx"],
  ["MINGW64_NT-10.0", {}, "need_rust", "winget install Rustlang.Rustup"],
  ["MINGW64_NT-10.0", { "bin/rustc": "false" }, "need_linker", "winget install Microsoft.VisualStudio"],
  ["MINGW64_NT-10.0", {}, "need_node", "winget install OpenJS.NodeJS.LTS"],
]) {
  test(`on ${system}, ${step} advises ${advice}`, (t) => {
    const { status, stderr } = machine(t, system, stubs).run(step);
    assert.equal(status, 1);
    assert.ok(stderr.includes(advice), stderr);
  });
}

test("a step that fails in a background job, however deep, fails the script", (t) => {
  const { status, stdout } = machine(t, "Linux", {}).run(`
    inner() { false; echo inner; }
    outer() { in_background inner; wait_for_background; echo outer; }
    in_background true; in_background outer; wait_for_background; echo script`);
  assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
});

test("a script that fails stops its jobs, and theirs", (t) => {
  // A job that lived on would hold the output open until it has printed.
  const { status, stdout } = machine(t, "Linux", {}).run(`
    inner() { : > ~/begun; sh -c 'sleep 30; echo alive'; }
    outer() { in_background inner; wait_for_background; }
    in_background outer; until [ -f ~/begun ]; do sleep 0.1; done; sleep 0.5; exit 3`);
  assert.deepEqual({ status, stdout }, { status: 3, stdout: "" });
});
