# Sourced by the scripts beside it. `wasm_cargo SUBCOMMAND ARGUMENTS...` runs cargo for the browser's target,
# with rustup's standard library if it is installed, and otherwise with one built from Debian's sources.

wasm=wasm32-unknown-unknown
target_dir=${CARGO_TARGET_DIR:-$PWD/target}

missing() {
  printf '%s\n' "$@" >&2
  exit 1
}

command -v cargo >/dev/null || missing "Rust is missing: install it with rustup."
sysroot=$(rustc --print sysroot)

# Bitcode beside the object code lets one build of the dependencies serve both a quick link and a small one.
# Panic messages name source files, which should not say where this machine keeps them.
flags=(-Cembed-bitcode=yes "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=")
encoded_flags=$(IFS=$'\x1f' && echo "${flags[*]}")

if [ -d "$sysroot/lib/rustlib/$wasm" ]; then
  wasm_cargo() {
    CARGO_ENCODED_RUSTFLAGS=$encoded_flags cargo "$1" --locked --target $wasm --profile web "${@:2}"
  }
elif [ -x /usr/bin/cargo ] && [ -x /usr/bin/rustc ] && [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
  linker=$sysroot/lib/rustlib/$(rustc --print host-tuple)/bin/rust-lld
  [ -x "$linker" ] || linker=$(command -v wasm-ld) || missing "A linker for WebAssembly is missing: apt-get install lld"
  wasm_cargo() {
    PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO_ENCODED_RUSTFLAGS=$encoded_flags \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker \
      /usr/bin/cargo "$1" --locked -Zbuild-std=std,panic_abort --target $wasm --profile web "${@:2}"
  }
else
  missing "Rust's library for WebAssembly is missing. Install it in one of two ways:" \
    "  rustup target add $wasm" \
    "  apt-get install rustc-web cargo-web rust-web-src    (Debian 12)"
fi
