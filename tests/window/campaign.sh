# shellcheck shell=bash
# Part of tests/window.sh: a new player's first minutes.

start
expect opening 'Second Guess'
write abababababababababababababababababababab
expect tells 'I guessed * of your 40.*'
press Return
write babababababa
expect campaign-duel 'First move: 3 stars.*'
press Return
reach 'Draw a mind*'

# Two clicks on the way back, with the mouse held still.
click 41 31
expect map 'Campaign*'
xdotool click 1
expect menu 'Second Guess'

# Killed and started again, the game goes on where the player left off.
start
press Return
expect restart 'Draw a mind*'

start play double-bluff
reach 'Double bluff*'
write ababbbbbbb
expect campaign-crowd 'Double bluff: 3 stars.*'

start play three-habits
reach 'Three habits*'
write abbabababababa
expect campaign-finale 'Three habits: 3 stars.*'
press Return
expect prize 'You read the mind reader*'

start play your-turn
reach 'Your turn*'
write aabbaabbaabbaabbaabbaabb
expect campaign-predict 'Your turn to guess: 3 stars.*'

start play out-count
reach 'Out-count*'
press ctrl+a
write '(babb)^w'
press Return
expect campaign-compose 'Out-count it: 3 stars.*'
