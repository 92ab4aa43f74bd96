"""Prints "N passed, N failed" for Meson's testlog.json, counting test cases and not suites."""

import json
import re
import sys
from collections import Counter


def cases_of(suite: dict[str, str]) -> Counter[str]:
    if suite["result"] == "SKIP":
        return Counter(skipped=1)
    output, errors = suite.get("stdout", ""), suite.get("stderr", "")
    if suite["name"].split()[-1] == "python":  # Meson puts the project before the name.
        # pytest's last line is "3 failed, 90 passed in 4.2s".
        found = re.findall(r"(\d+) (passed|failed|skipped)", output.rstrip().rpartition("\n")[2])
    else:
        found = re.findall(r"(\d+) test cases? out of \d+ (passed|failed)", output + errors)
    counts: Counter[str] = Counter()
    for number, outcome in found:
        counts[outcome] += int(number)
    # A suite that crashes or runs out of time prints no count.
    if suite["result"] != "OK":
        counts["failed"] = max(counts["failed"], 1)
    return counts


def main() -> None:
    total: Counter[str] = Counter()
    with open(sys.argv[1], encoding="utf-8") as log:
        for line in log:
            total += cases_of(json.loads(line))
    if total["skipped"]:
        print(f"{total['skipped']} skipped")
    print(f"{total['passed']} passed, {total['failed']} failed")


if __name__ == "__main__":
    main()
