"""Lets the test harness call the plugin through this host. harness/relay.js describes the lines.

The argument is a whole manifest, so that the harness can set config and limits. With a second argument, each call
gets a new instance, as it does under Otoroshi.
"""

import json
import sys

import extism

manifest = json.loads(sys.argv[1])
plugin = extism.Plugin(manifest, wasi=True)
for line in sys.stdin:
    if len(sys.argv) > 2:
        plugin = extism.Plugin(manifest, wasi=True)
    name, digits = line.split(" x")
    try:
        reply = b"ok " + plugin.call(name, bytes.fromhex(digits))
    except extism.Error as error:
        reply = b"error " + " ".join(str(error).splitlines()).encode()
    sys.stdout.buffer.write(reply + b"\n")
    sys.stdout.flush()
