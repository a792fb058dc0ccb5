"""Takes out of an output what the clock decides, and leaves every other byte."""

import re
from datetime import UTC, datetime, timedelta

CSV_FIELD = re.compile(r'(?:^|(?<=,))(?:"(?:[^"]|"")*"|[^,\r\n]*)')
HASH = re.compile(r"\b[0-9a-f]{64}\b")
NUMBER = r"\d[\d.e+-]*"


def mask_true_time(text: str) -> str:
    """The shops lie in the past, so a time of about today is the true clock's, in some zone."""
    now = datetime.now(UTC)
    days = "|".join(f"{now + timedelta(days=shift):%Y-%m-%d}" for shift in (-1, 0, 1))
    return re.sub(rf"(?:{days})[ T]\d\d:\d\d:\d\d", "<recorded>", text)


def mask_csv_seconds(lines: list[str]) -> list[str]:
    column = lines[0].rstrip("\r").split(",").index("seconds")
    masked = lines[:1]
    for line in lines[1:]:
        fields = list(CSV_FIELD.finditer(line))
        if column < len(fields) and re.fullmatch(NUMBER, fields[column][0]):
            line = f"{line[: fields[column].start()]}<seconds>{line[fields[column].end() :]}"
        masked.append(line)
    return masked


def mask_table_seconds(lines: list[str]) -> list[str]:
    """The column is aligned right, and its padding goes with it. A blank line ends a table."""
    masked = []
    end = 0
    for line in lines:
        if header := re.search(r"  seconds(?=  |$)", line):
            end = header.end()
        elif not line:
            end = 0
        if end:
            line = re.sub(rf" +(seconds|{NUMBER})$", "  <seconds>", line[:end]) + line[end:]
        masked.append(line)
    return masked


def mask(text: str, ledger: list[str]) -> str:
    """The hashes of the `ledger` cover the true time, so each gives way to its entry's number."""
    lines = text.split("\n")
    is_csv = "seconds" in lines[0].rstrip("\r").split(",")
    text = "\n".join(mask_csv_seconds(lines) if is_csv else mask_table_seconds(lines))
    text = re.sub(rf'("seconds": ?){NUMBER}', r"\1<seconds>", text)
    text = re.sub(r"\bin \d+\.\d+ s\b", "in <seconds> s", text)
    for entry, digest in enumerate(ledger, 1):
        text = text.replace(digest, f"<hash {entry}>")
    return mask_true_time(text)
