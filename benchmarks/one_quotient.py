"""Prints the edges and the seconds of one quotient with its boundary data, in a process with empty caches."""

import sys
import time

from btcurves import Quotient

if __name__ == "__main__":
    start = time.perf_counter()
    quotient = Quotient(sys.argv[1], sys.argv[2], sys.argv[3], sys.argv[4])
    quotient.boundary()
    print(len(quotient.edges), time.perf_counter() - start)
