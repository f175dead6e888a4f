"""Avoids whatever was guessed the last time that the tape ended in the same two symbols.

secondguess run --emitter-command 'python3 examples/emitter.py' --predictor habit
"""
import sys

alphabet = input()
guessed, last_two, symbol = {}, "", alphabet[0]
print(symbol, flush=True)
for line in sys.stdin:  # The guesses that were sealed for that symbol, a character for each predictor.
    guessed[last_two] = line.strip()
    last_two = last_two[-1:] + symbol
    symbol = min(alphabet, key=guessed.get(last_two, "").count)
    print(symbol, flush=True)
