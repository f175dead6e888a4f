#!/usr/bin/env bash
# Plays the game in its real window under Xvfb, with real key presses and clicks, and checks what comes of it.
# The window's title says how a match stands. Give a folder to keep the screenshots in it.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -z "${UNDER_XVFB:-}" ]; then
  cargo build --locked
  UNDER_XVFB=1 exec env -u WAYLAND_DISPLAY xvfb-run -a -s "-screen 0 1280x720x24" "tests/window.sh" "$@"
fi

game=$(realpath "${CARGO_TARGET_DIR:-target}/debug/secondguess")
home=$(mktemp -d)
shots=$(realpath -m "${1:-$home/shots}")
mkdir -p "$shots" "$home/empty"
export XDG_DATA_HOME=$home/data XDG_CONFIG_HOME=$home/config XDG_RUNTIME_DIR=$home
cd "$home/empty"
pid='' window='' passed=0

stop() {
  [ -z "$pid" ] || { kill -9 "$pid" && wait "$pid"; } 2>/dev/null || true
  pid=''
}
trap 'stop; rm -rf "$home"' EXIT

fail() {
  echo "FAILED: $1" >&2
  import -window root "$shots/failed.png" || true
  cat "$home/log" >&2 || true
  exit 1
}

pass() {
  passed=$((passed + 1))
  echo "ok: $1"
}

# Runs a command until it succeeds. Only a broken game takes the whole two minutes.
eventually() {
  local what=$1 deadline=$((SECONDS + 120))
  shift
  until "$@"; do
    [ $SECONDS -lt $deadline ] || fail "$what (the title is: $(xdotool getwindowname "$window"))"
    sleep 0.2
  done
}

has_title() { [[ "$(xdotool getwindowname "$window")" == $1 ]]; }
has_window() { window=$(xdotool search --onlyvisible --pid "$pid" 2>/dev/null | head -n 1) && [ -n "$window" ]; }
is_drawn() { [ "$(import -window root -format %k info:)" -gt 200 ]; }
ticks() { awk '{ print $14 + $15 }' "/proc/$pid/stat"; }
is_asleep() {
  local before
  before=$(ticks)
  sleep 0.7
  [ "$(ticks)" = "$before" ]
}
rest() { eventually "the game never goes to sleep" is_asleep; }

# Waits for a title that matches a pattern.
reach() { eventually "no title like '$1'" has_title "$1"; }

# Waits for a title, and keeps a screenshot.
expect() {
  reach "$2"
  rest
  import -window root "$shots/$1.png"
  pass "$2"
}

start() {
  stop
  "$game" "$@" >"$home/log" 2>&1 &
  pid=$!
  eventually "no window opens" has_window
  xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
  eventually "nothing is drawn" is_drawn
}

press() { for key in "$@"; do xdotool key "$key" && rest; done; }
write() { xdotool type --delay 4 "$1" && rest; }
click() { xdotool mousemove "$1" "$2" && rest && xdotool click 1 && rest; }

# Without a display, or without a graphics adapter: one sentence, and no panic.
for lack in "-u DISPLAY" "-u DISPLAY WAYLAND_DISPLAY=$home/none" "VK_DRIVER_FILES=$home/none VK_ICD_FILENAMES=$home/none"; do
  status=0
  # shellcheck disable=SC2086
  env $lack "$game" >"$home/log" 2>&1 || status=$?
  [ $status = 1 ] && [ "$(grep -c . "$home/log")" = 1 ] && grep -q 'secondguess run' "$home/log" || fail "env $lack"
  pass "$(cat "$home/log")"
done

# A duel, typed faster than frames are drawn. Its replay runs to the same score.
start play --predictor echo --length 20
reach 'Duel*'
write babababababababaaaaa
expect duel 'Duel: 2 stars. It made 16 misses in 20 rounds.*'
press ctrl+s Return
"$game" run "$XDG_DATA_HOME/secondguess/files/duel-replay.ron" --json --guesses | tr -d ' \n' >"$home/json"
grep -q '"tape":"babababababababaaaaa"' "$home/json" && grep -q '"misses":16' "$home/json" || fail "the replay differs"
pass "the replay runs to the same score"

# A race, watched to its end.
start watch --word '[a^(n+1) b]' --predictor ten-heads --predictor stack --length 400
reach 'Race*'
press End
expect race 'Race: mastered from round 105*'

# The campaign's first chapter has a level of each kind.
start
expect menu 'Second Guess'
press Return
write babababababa
expect campaign-duel 'First move: 3 stars.*'
press Return
write babbababbababbababba
reach 'The tell: 3 stars.*'
press Return
write aaabbbabbbaabbbaabbbaabbb
expect campaign-predict 'Your turn to guess: 3 stars.*'
press Return
reach 'Clockwork*'
click 920 210 && press ctrl+a a
click 920 274 && click 570 306
press Tab Tab ctrl+a b Tab ctrl+a BackSpace
click 110 675
expect campaign-build 'Clockwork: 3 stars.*'
press Return ctrl+a
write '(ababababb)^w'
press Return
expect campaign-compose 'Out-count it: 3 stars.*'
press Return
expect map 'Campaign*'

# Killed and started again, the game goes on where the player left off.
start
press Return
expect restart 'Top of the pile*'

echo "window: $passed passed, 0 failed"
