# shellcheck shell=bash
# Sourced by tests/window.sh. With the mouse alone, draws the machine of docs/building.md on an empty canvas, and kills
# the game half way.
cat >waltz.ron <<'LEVEL'
Level(
    version: 2,
    title: "Waltz",
    alphabet: "ab",
    goal: Build(model: Dfa, words: ["(aab)^w"], stars: [4, 3, 2], tools: []),
)
LEVEL
start play waltz.ron
expect build-empty 'Waltz –*'
click 640 260        # a state
drag 662 283 920 260 # an arrow from its knob, to a new state
click 390 566        # ... on a
grep -qs 'read: "a"' "$XDG_DATA_HOME"/secondguess/drafts/own-waltz-*.ron || fail "the draft is not on the disk"

start play waltz.ron
expect build-found-again 'Waltz –*'
click 700 360        # the first state's to-do, which becomes a rule for all else
click 1230 526       # done
drag 980 292 700 292 # the second state onto the first, for an arrow back
click 525 526        # ... whose guess
click 485 566        # ... is b
click 180 685        # ask the judge
expect build-won 'Waltz: 3 stars.*'
