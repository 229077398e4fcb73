"""Reads the price events as a consumer group: python consumer_group.py BUS_URL"""

import json
import sys
import time

import redis
from timeline import Timeline

STREAM, GROUP, CONSUMER = "tarifwerk:price-changes", "billing", "billing-1"


def consume(bus, timeline):
    try:
        bus.xgroup_create(STREAM, GROUP, id="0", mkstream=True)  # at 0, or it misses all earlier entries
    except redis.ResponseError as error:
        if "BUSYGROUP" not in str(error):
            raise
    start = "0"  # first what this consumer read before a crash and never acknowledged
    while True:
        answer = bus.xreadgroup(GROUP, CONSUMER, {STREAM: start}, count=100, block=2000)
        entries = answer[0][1] if answer else []
        for entry, fields in entries:
            timeline.keep(json.loads(fields[b"__data__"]))
            bus.xack(STREAM, GROUP, entry)
        if not entries:
            start = ">"  # then what is new


bus, timeline = redis.Redis.from_url(sys.argv[1]), Timeline()
while True:
    try:
        consume(bus, timeline)
    except redis.RedisError as error:  # the bus is away, or has lost its data and with it the group
        print(error, file=sys.stderr)
        time.sleep(1)
