"""A board's limits.toml: what to measure on its layout, and how much is allowed. calculations.md describes the keys."""

import json
import tomllib
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, get_args, get_origin

from .errors import ExportError


@dataclass(frozen=True)
class Stack:
    copper_um: list[float]
    gaps_mm: list[float]


@dataclass(frozen=True)
class PowerPath:
    name: str
    amps: float
    legs: list[list[str]]
    parts_milliohms: float
    assumed_milliohms: float


@dataclass(frozen=True)
class HotLoop:
    name: str
    pads: list[str]
    upright_mm: float = 0


@dataclass(frozen=True)
class KelvinPair:
    name: str
    pads: list[str]


@dataclass(frozen=True)
class HotPart:
    name: str
    reference: str
    watts: float
    kelvin_per_watt: float
    most_kelvin: float
    is_in_air: bool = False


@dataclass(frozen=True)
class Limits:
    most_size_mm: list[float]
    stack: Stack
    paths: list[PowerPath]
    loops: list[HotLoop]
    pairs: list[KelvinPair]
    hot_parts: list[HotPart]


def load(path: Path) -> Limits:
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        limits = Limits(
            tables.pop("most_size_mm"),
            Stack(**tables.pop("stack")),
            [PowerPath(**entry) for entry in _expand(tables.pop("path"))],
            [HotLoop(**entry) for entry in _expand(tables.pop("loop"))],
            [KelvinPair(**entry) for entry in _expand(tables.pop("kelvin", []))],
            [HotPart(**entry) for entry in _expand(tables.pop("hot"))],
        )
    except KeyError as error:
        raise ExportError(f"{path.name} lacks {error}") from error
    except (OSError, ValueError, TypeError) as error:
        raise ExportError(f"{path.name}: {error}") from error
    if tables:
        raise ExportError(f"{path.name} has an unknown key, {min(tables)}")
    _check(path.name, limits, Limits)
    return limits


def _check(where: str, value: Any, kind: Any) -> None:
    expected = (int, float) if kind is float else get_origin(kind) or kind
    if not isinstance(value, expected):
        raise ExportError(f"{where} must be a {kind.__name__}, not {value!r}")
    if isinstance(value, list):
        for item in value:
            _check(where, item, get_args(kind)[0])
    elif not isinstance(value, (int, float, str)):
        for each in fields(value):
            _check(f"{where}: {each.name}", getattr(value, each.name), each.type)


def _expand(entries: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """An entry with `each = [1, 2]` stands for two, with those numbers in place of every #."""
    return [
        json.loads(json.dumps(entry).replace("#", str(number)))
        for entry in entries
        for number in entry.pop("each", ["#"])
    ]
