"""Lets the test harness call the plugin through this host. harness/relay.js describes the lines.

The argument is a whole manifest, so that the harness can set config and limits.
"""

import json
import sys

import extism

plugin = extism.Plugin(json.loads(sys.argv[1]), wasi=True)
for line in sys.stdin:
    name, digits = line.split(" x")
    try:
        reply = b"ok " + plugin.call(name, bytes.fromhex(digits))
    except extism.Error as error:
        reply = b"error " + " ".join(str(error).splitlines()).encode()
    sys.stdout.buffer.write(reply + b"\n")
    sys.stdout.flush()
