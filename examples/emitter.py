"""Writes the symbol that the predictors have guessed least often so far.

secondguess run --emitter-command 'python3 examples/emitter.py' --predictor mind-reader
"""
import sys
from collections import Counter

alphabet = input()
guessed = Counter()
print(alphabet[0], flush=True)
for line in sys.stdin:  # The guesses that were sealed for that symbol, a character for each predictor.
    guessed.update(line.strip())
    print(min(alphabet, key=lambda symbol: guessed[symbol]), flush=True)
