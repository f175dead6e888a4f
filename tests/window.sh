#!/usr/bin/env bash
# Plays the game in its real window under Xvfb, with real key presses and clicks, and checks what comes of it.
# The window's title says how a match stands. Give a folder to keep the screenshots in it.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -z "${UNDER_XVFB:-}" ]; then
  cargo build --locked
  UNDER_XVFB=1 exec env -u WAYLAND_DISPLAY xvfb-run -a -s "-noreset -screen 0 1280x720x24" "tests/window.sh" "$@"
fi

parts=$PWD/tests/window
game=$(realpath "${CARGO_TARGET_DIR:-target}/debug/secondguess")
home=$(mktemp -d)
shots=$(realpath -m "${1:-$home/shots}")
mkdir -p "$shots" "$home/empty"
unset PULSE_SERVER PULSE_RUNTIME_PATH
export XDG_DATA_HOME=$home/data XDG_CONFIG_HOME=$home/config XDG_RUNTIME_DIR=$home
cd "$home/empty"
pid='' sound_server='' window='' passed=0

stop() {
  [ -z "$pid" ] || { kill -9 "$pid" && wait "$pid"; } 2>/dev/null || true
  pid=''
}
trap 'stop; [ -z "$sound_server" ] || kill "$sound_server"; rm -rf "$home"' EXIT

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
drag() {
  xdotool mousemove "$1" "$2" && rest && xdotool mousedown 1 && rest
  xdotool mousemove $((($1 + $3) / 2)) $((($2 + $4) / 2)) && rest
  xdotool mousemove "$3" "$4" && rest && xdotool mouseup 1 && rest
}

# Whether some line across the top of a screenshot crosses tiles that spell these symbols, by their colours.
shows_tape() {
  convert "$shots/$1.png" -crop 1280x60+0+160 +repage -sample '100%x10%' -depth 8 txt:- | awk -F '[,:]' -v wanted="$2" '
    { tile = /#74BDF2/ ? "a" : /#F3D38F/ ? "b" : "" }
    tile != "" && tile == last && ++run == 30 { line[$2] = line[$2] tile }
    tile != last { run = 0; last = tile }
    END { for (y in line) if (index(line[y], wanted)) exit 0; exit 1 }'
}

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
expect duel 'Duel: 2 stars. You fooled it 16 times in 20 rounds.*'
shows_tape duel babababaaaaa && ! shows_tape duel bbabab || fail "the tape is not on the screen"
pass "the tape is on the screen"
press ctrl+s Return
"$game" run "$XDG_DATA_HOME/secondguess/files/duel-replay.ron" --json --guesses | tr -d ' \n' >"$home/json"
grep -q '"tape":"babababababababaaaaa"' "$home/json" && grep -q '"misses":16' "$home/json" || fail "the replay differs"
pass "the replay runs to the same score"

# A race, watched to its end.
start watch --word '[a^(n+1) b]' --predictor ten-heads --predictor stack --length 400
reach 'Race*'
press End
expect race 'Race: mastered from round 105*'

for part in campaign build sound; do
  # shellcheck source=/dev/null
  source "$parts/$part.sh"
done

echo "window: $passed passed, 0 failed"
