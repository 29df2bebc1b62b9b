"""KiCad's netlist, and whether a layout equals it."""

import re
from dataclasses import dataclass

from .layout import Layout


@dataclass(frozen=True)
class Part:
    reference: str
    value: str
    footprint: str
    fields: dict[str, str]
    nets_by_pin: dict[str, str]

    @property
    def is_fitted(self) -> bool:
        return "MPN" in self.fields and "DNP" not in self.fields


def parse(text: str) -> list[Part]:
    parts = {}
    for entry in text.partition("(libparts")[0].split("(comp ")[1:]:
        fields = dict(re.findall(r'\(field \(name "([^"]+)"\) "([^"]+)"', entry))
        part = Part(_quoted("ref", entry), _quoted("value", entry), _quoted("footprint", entry), fields, {})
        parts[part.reference] = part
    for net in text.partition("(nets")[2].split("(net ")[1:]:
        for node in net.split("(node ")[1:]:
            parts[_quoted("ref", node)].nets_by_pin[_quoted("pin", node)] = _quoted("name", net)
    return list(parts.values())


def differences(parts: list[Part], layout: Layout) -> list[str]:
    """KiCad's own check does not notice a part that is missing from the layout."""
    drawn = {f"{part.reference} is {part.value} on {part.footprint}" for part in parts}
    drawn |= {
        f"{part.reference}.{pin} is on {_shared(net)}" for part in parts for pin, net in part.nets_by_pin.items()
    }
    pins = {(part.reference, pin) for part in parts for pin in part.nets_by_pin}
    references = {part.reference for part in parts}

    # A mounting hole or a fiducial may be on the board alone.
    footprints = [each for each in layout.footprints if each.reference in references or not each.is_board_only]
    placed = {f"{each.reference} is {each.value} on {each.name}" for each in footprints}
    if len({each.reference for each in footprints}) < len(footprints):
        placed.add("two footprints share a reference")
    placed |= {
        f"{pad.reference}.{pad.number} is on {_shared(pad.net)}"
        for pad in layout.pads
        if pad.net or (pad.reference, pad.number) in pins
    }
    return [
        *(f"only in the schematic: {fact}" for fact in sorted(drawn - placed)),
        *(f"only in the layout: {fact}" for fact in sorted(placed - drawn)),
    ]


def _shared(net: str) -> str:
    return "no net" if not net or net.startswith("unconnected-") else net


def _quoted(key: str, text: str) -> str:
    match = re.search(rf'\({key} "([^"]*)"', text)
    return match[1] if match else ""
