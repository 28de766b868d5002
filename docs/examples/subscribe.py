#!/usr/bin/python3
"""Prints a merger's stream as JSON lines. See ../protocol.md."""

import argparse
import base64
import hmac
import io
import json
import os
import re
import socket
import struct
import sys
import time
from pathlib import Path

HEADER = struct.Struct(">3sI16sIQ")
BATCH = struct.Struct(">QQHq")
MAGIC = b"dg\x01"
NAMES = b"\x06python\x07default"
CHALLENGE, CONTROL, MERGED, ACK = 1, 2, 4, 5
CONTINUED = 0x40
PART_BYTES = 1207
RENEW_SECONDS = 0.5


class Key:
    def __init__(self, file: Path) -> None:
        raw = file.read_bytes()
        text = raw.decode("utf-16" if b"\0" in raw else "utf-8", "replace")
        found = re.search(r"(dingo-(?:full|read)-1):([\w-]{43})",
                          re.sub("#.*", "", text), re.ASCII)
        if not found:
            sys.exit(f"{file} holds no key")
        self.label = found[1].encode()
        self.secret = base64.urlsafe_b64decode(found[2] + "=")
        self.id = int.from_bytes(self.derive(b"id", b"")[:4], "big") | 1

    def derive(self, purpose: bytes, context: bytes) -> bytes:
        message = b" ".join([self.label, purpose, context])
        return hmac.digest(self.secret, message, "sha256")

    def seal(self, header: bytes, body: bytes) -> bytes:
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM
        cipher = AESGCM(self.derive(b"up", header[7:23]))
        return cipher.encrypt(header[23:], body, header)

    def open(self, header: bytes, body: bytes) -> bytes:
        """Empty if the datagram is not authentic."""
        from cryptography.exceptions import InvalidTag
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM
        cipher = AESGCM(self.derive(b"down", header[7:23]))
        try:
            return cipher.decrypt(header[23:], body, header)
        except InvalidTag:
            return b""


def sized(data: io.BytesIO, size_bytes: int = 1) -> bytes:
    return data.read(int.from_bytes(data.read(size_bytes), "big"))


def varint(data: io.BytesIO) -> int:
    byte = data.read(1)[0]
    return byte if byte < 0x80 else byte & 0x7F | varint(data) << 7


def receiver(data: io.BytesIO) -> dict[str, object]:
    radio, mhz = sized(data).decode(), varint(data)
    return {"radio": radio, "mhz": mhz,
            "dbm": int.from_bytes(data.read(1), "big", signed=True)}


class Subscriber:
    """Needs no replay window: the stream's own numbers reject repeats."""

    def __init__(self, link: socket.socket, key: Key | None, wanted: str):
        self.link, self.key, self.wanted = link, key, wanted
        self.boot, self.token, self.server = os.urandom(16), bytes(8), b""
        self.sequence = self.challenge_floor = self.messages = 0
        self.session = self.next = 0
        self.unfinished: tuple[int, str] | None = None
        self.receivers: list[dict[str, object]] = []

    def send(self, kind: int, payload: bytes) -> None:
        key_id = self.key.id if self.key else 0
        header = HEADER.pack(MAGIC, key_id, self.boot, 0, self.sequence)
        self.sequence += 1
        body = bytes([kind]) + self.token + NAMES + payload
        self.link.send(
            header + (self.key.seal(header, body) if self.key else body))

    def control(self, message: dict[str, str]) -> None:
        text = json.dumps(message).encode()
        starts = range(0, len(text), PART_BYTES)
        self.messages = (self.messages + 1) & 0xFFFF
        for part, start in enumerate(starts):
            prefix = struct.pack(">HBB", self.messages, part, len(starts))
            self.send(CONTROL, prefix + text[start:start + PART_BYTES])

    def renew(self) -> None:
        self.control({"type": "subscribe", "filter": self.wanted})

    def receive(self, datagram: bytes) -> None:
        header, body = datagram[:HEADER.size], datagram[HEADER.size:]
        if not body or not header.startswith(MAGIC):
            return
        _, _, server, session, _ = HEADER.unpack(header)
        body = self.key.open(header, body) if self.key else body
        if body[1:9] != self.boot[:8]:
            return
        data = io.BytesIO(body[9:])
        sized(data), sized(data)  # The server's name and zone.
        if body[0] == CHALLENGE:
            self.challenge(server, data)
        elif server == self.server and session >= max(1, self.session):
            if session > self.session:
                self.session, self.next = session, 0
            if body[0] == MERGED:
                self.batch(data)
            elif body[0] == CONTROL and data.read(4)[3] == 1:
                message = json.load(data)
                if message["type"] == "refused":
                    sys.exit(f"refused: {message['reason']!r}")

    def challenge(self, server: bytes, data: io.BytesIO) -> None:
        token, answers = struct.unpack(">8sQ", data.read(16))
        if self.challenge_floor <= answers < self.sequence:
            self.token, self.challenge_floor = token, self.sequence
            if server != self.server:
                self.server, self.session = server, 0
            self.renew()

    def batch(self, data: io.BytesIO) -> None:
        first, oldest, count, _ = BATCH.unpack(data.read(BATCH.size))
        if oldest > self.next:
            print(f"missed {oldest - self.next} frames", file=sys.stderr)
            self.next = oldest
        if first == self.next:
            self.next += count
            for _ in range(count):
                self.record(io.BytesIO(sized(data, 2)))
        # An early batch is discarded, so ask for it again too.
        self.send(ACK, struct.pack(">QQ", self.next, first + count))

    def record(self, data: io.BytesIO) -> None:
        flags, time_us = struct.unpack(">Bq", data.read(9))
        length = varint(data)
        phy, _, streams_and_width, _ = data.read(4)
        header = sized(data).hex()
        if self.unfinished != (time_us, header):
            self.receivers = []
        for _ in range(data.read(1)[0]):
            self.receivers.append(receiver(io.BytesIO(sized(data))))
        self.unfinished = (time_us, header) if flags & CONTINUED else None
        if not self.unfinished:
            frame = {"timeUs": time_us, "length": length, "header": header,
                     "receivers": self.receivers}
            if phy:
                frame["widthMhz"] = 20 << (streams_and_width & 0xF)
            if aggregate := varint(io.BytesIO(data.read() or b"\0")):
                frame["aggregate"] = aggregate
            print(json.dumps(frame), flush=True)

    def run(self) -> None:
        self.link.settimeout(RENEW_SECONDS)
        renew_at = time.monotonic()
        while True:
            try:
                if time.monotonic() >= renew_at:
                    renew_at = time.monotonic() + RENEW_SECONDS
                    self.renew()
                self.receive(self.link.recv(1400))
            except (TimeoutError, ConnectionRefusedError):
                continue  # The merger is away; the next renewal finds it.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("merger", metavar="HOST:PORT")
    parser.add_argument("--filter", default="")
    parser.add_argument("--key-file", type=Path)
    args = parser.parse_args()
    host, _, port = args.merger.rpartition(":")
    if not host or not port.isdigit():
        parser.error(f"'{args.merger}' is not HOST:PORT")
    try:
        key = Key(args.key_file) if args.key_file else None
        family, kind, _, _, address = socket.getaddrinfo(
            host.strip("[]"), port, type=socket.SOCK_DGRAM)[0]
        with socket.socket(family, kind) as link:
            link.connect(address)
            subscriber = Subscriber(link, key, args.filter)
            try:
                subscriber.run()
            except (KeyboardInterrupt, BrokenPipeError):
                subscriber.control({"type": "bye"})
    except (OSError, ImportError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
