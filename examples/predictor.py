"""Guesses whatever has most often followed the last two symbols.

secondguess run --word '(aab)^w' --predictor-command 'python3 examples/predictor.py'
"""
import sys
from collections import Counter

alphabet = input()
followed, last_two = Counter(), ""
print(alphabet[0], flush=True)
for line in sys.stdin:  # The symbol that came.
    followed[last_two + line.strip()] += 1
    last_two = last_two[-1:] + line.strip()
    print(max(alphabet, key=lambda symbol: followed[last_two + symbol]), flush=True)
