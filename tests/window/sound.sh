# shellcheck shell=bash
# Part of tests/window.sh: what the game sounds like. All before this was played with no audio device.

HOME=$home pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no \
  -L module-native-protocol-unix -L 'module-null-sink norewinds=1' >"$home/pulse.log" 2>&1 &
sound_server=$!
has_sink() { pactl list short sinks 2>/dev/null | grep -q null; }
eventually "no sound server starts" has_sink

# Keeps, under a name, all that is heard from pressing a key until the game sleeps again.
record() {
  parec -d null.monitor --format=s16le --rate=44100 --channels=1 --latency-msec=50 >"$home/$1.raw" &
  local recorder=$!
  eventually "nothing is recorded" test -s "$home/$1.raw"
  press "$2"
  sleep 2
  kill "$recorder" && wait "$recorder" || true
}

# The peak of a recording within a band of frequencies, in thousandths.
peak() {
  sox -t raw -r 44100 -e signed -b 16 -c 1 "$home/$1.raw" -n sinc -t 12 "$2" stat 2>&1 |
    awk '/^Maximum amplitude/ { printf "%d\n", $3 * 1000 }'
}

# Whether, in a band, the first recording can be heard and is far louder than each of the others.
stands_out() {
  local band=$1 own other
  own=$(peak "$2" "$band")
  shift 2
  for other in "$@"; do
    [ "$own" -gt $((10 + 3 * $(peak "$other" "$band"))) ] || return 1
  done
}

# The same symbol twice: `echo` misses it, and then hits it.
start play --predictor echo
reach 'Duel*'
record miss b
record hit b
press F8
record muted a
press F8

start watch --word '(aab)^w' --predictor stack --length 13
reach 'Race: mastered*'
rest
press Left
record mastery Right

stands_out 770-800 hit miss muted || fail "a hit does not sound the octave of its symbol"
stands_out 1220-1270 miss hit muted || fail "a miss does not clash"
stands_out 122-140 mastery hit miss muted || fail "mastery does not resolve on the low C"
pass "a hit, a miss and mastery sound different"
[ "$(peak muted 60-8000)" = 0 ] || fail "a muted game makes a sound"
pass "a muted game is silent"
stop
