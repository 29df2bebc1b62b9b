import unittest
from dataclasses import replace

from shapely.geometry import Point

from ..errors import ExportError
from ..layout import Footprint
from ..netlist import Part, differences
from ..parts import parts_list, placements
from .boards import board, pad

FUSE = Part("F1", "15A", "Fuse:Mini", {"Manufacturer": "Littelfuse", "MPN": "0297015"}, {"1": "IN", "2": "OUT"})
PLACED = Footprint("F1", "15A", "Fuse:Mini", False, False, True, Point(10, 20), -90)
PADS = [pad("F1.1", "IN", 10, 20), pad("F1.2", "OUT", 10, 30)]


class DifferenceTests(unittest.TestCase):
    def test_a_hole_may_be_on_the_board_alone(self):
        hole = replace(PLACED, reference="H1", is_board_only=True)
        self.assertEqual([], differences([FUSE], board(PADS, footprints=[PLACED, hole])))

    def test_each_kind_of_difference_is_named(self):
        for fact, pads, footprints in (
            ("only in the schematic: F1 is 15A on Fuse:Mini", [], []),
            ("only in the layout: F1 is 20A on Fuse:Mini", PADS, [replace(PLACED, value="20A")]),
            ("only in the layout: F1.2 is on IN", [PADS[0], replace(PADS[1], net="IN")], [PLACED]),
            ("only in the schematic: F1.2 is on OUT", PADS[:1], [PLACED]),
            ("only in the layout: two footprints share a reference", PADS, [PLACED, PLACED]),
        ):
            with self.subTest(fact):
                self.assertIn(fact, differences([FUSE], board(pads, footprints=footprints)))


class PartsListTests(unittest.TestCase):
    def test_a_holder_gets_a_row_and_a_test_pad_none(self):
        holder = {"Accessory": "holder", "Accessory Manufacturer": "Keystone", "Accessory MPN": "3568"}
        held = replace(FUSE, fields=FUSE.fields | holder)
        rows = parts_list([held, replace(held, reference="F2"), replace(FUSE, reference="TP1", fields={})])
        self.assertEqual([["F1 F2", "2", "15A"], ["F1 F2", "2", "holder"]], [row[:3] for row in rows[1:]])

    def test_a_part_without_an_order_code_is_refused(self):
        with self.assertRaisesRegex(ExportError, "F1 needs"):
            parts_list([replace(FUSE, fields={"Manufacturer": "Littelfuse"})])

    def test_placements_count_up_from_the_origin_and_leave_out_what_is_not_fitted(self):
        layout = board(PADS, footprints=[PLACED])
        self.assertEqual(["10.000", "40.000", "270", "top"], placements([FUSE], layout)[1][3:7])
        self.assertEqual([], placements([replace(FUSE, fields=FUSE.fields | {"DNP": "yes"})], layout)[1:])
