#!/usr/bin/env python3
"""Gives every flow half of a link of 4 Mbit/s, whatever it sends."""

import json
import sys

print("flow,goodput_bps")
for flow in json.load(sys.stdin.buffer)["flows"]:
    print(f"{flow['id']},2e6")
