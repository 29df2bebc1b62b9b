import math
import unittest
from dataclasses import replace

from shapely.geometry import LineString, Point, box

from .. import heat
from ..errors import ExportError
from ..layout import Barrel, Copper
from ..limits import HotLoop, HotPart, KelvinPair, Limits, PowerPath
from ..measure import loop_mm2, measure
from ..resistance import Ohmmeter
from .boards import MILLIOHMS_PER_SQUARE, STACK, board, pad


def track(start, end, width, layer=0):
    return Copper("A", layer, LineString([start, end]).buffer(width / 2))


def milliohms(pads, copper, barrels=()):
    return Ohmmeter(board(pads, copper, barrels), STACK).milliohms("J1.1", "J2.1")


class ResistanceTests(unittest.TestCase):
    def test_a_track_has_the_resistance_of_its_squares_at_any_angle(self):
        # The cells make a staircase of a narrow, slanted track, which then reads high.
        for degrees, width, share in ((0, 2, 0.02), (90, 0.5, 0.03), (45, 2, 0.05), (30, 1, 0.15)):
            with self.subTest(degrees=degrees, width=width):
                end = 5 + 50 * math.cos(math.radians(degrees)), 5 + 50 * math.sin(math.radians(degrees))
                pads = [pad("J1.1", "A", 5, 5), pad("J2.1", "A", *end)]
                expected = 50 / width * MILLIOHMS_PER_SQUARE
                ratio = milliohms(pads, [track((5, 5), end, width)]) / expected
                self.assertTrue(0.97 < ratio < 1 + share, ratio)

    def test_a_via_adds_its_barrel(self):
        halves = [track((5, 5), (15, 5), 2), track((15, 5), (25, 5), 2, layer=1)]
        pads = [pad("J1.1", "A", 5, 5), pad("J2.1", "A", 25, 5, layer=1)]
        expected = 10 * MILLIOHMS_PER_SQUARE + 1000 * 1.5 / (58_000 * math.pi * 0.3 * 0.02)
        self.assertAlmostEqual(expected, milliohms(pads, halves, [Barrel("A", Point(15, 5), 0.3, True)]), delta=0.4)

    def test_a_gap_is_refused(self):
        pads = [pad("J1.1", "A", 5, 5), pad("J2.1", "A", 25, 5)]
        with self.assertRaisesRegex(ExportError, "no copper"):
            milliohms(pads, [Copper("A", 0, box(5, 4, 20, 6)), Copper("A", 0, box(20.15, 4, 25, 6))])


class LoopTests(unittest.TestCase):
    NAMES = ["C1.1", "Q1.1", "Q1.2", "C1.2"]

    def loop(self, first_y, second_y):
        ends = [pad("Q1.1", "A", 10, first_y), pad("Q1.2", "B", 10, second_y)]
        return board([pad("C1.1", "A", 0, 0), pad("C1.2", "B", 0, 4), *ends])

    def test_a_rectangle_and_both_halves_of_a_twisted_one_count(self):
        self.assertAlmostEqual(40, loop_mm2(self.loop(0, 4), self.NAMES))
        self.assertAlmostEqual(20, loop_mm2(self.loop(4, 0), self.NAMES))

    def test_a_loop_that_closes_through_a_plane_adds_its_span_times_its_height(self):
        self.assertAlmostEqual(40 + 2 * math.hypot(10, 4), loop_mm2(self.loop(0, 4), self.NAMES, upright_mm=2))

    def test_a_loop_must_follow_the_circuit(self):
        with self.assertRaisesRegex(ExportError, "no net joins"):
            loop_mm2(self.loop(0, 4), ["C1.1", "Q1.2", "Q1.1", "C1.2"])


class HeatTests(unittest.TestCase):
    def test_a_board_heated_all_over_rises_by_its_watts_over_its_faces(self):
        layout = board([pad("Q1.1", "A", 30, 30)], [Copper("A", 0, box(0, 0, 60, 60))])
        [kelvin] = heat.rises(layout, STACK, [HotPart("idle", "Q1", 0, 0, 50)], copper_watts=1)
        self.assertAlmostEqual(1 / (2 * 3600 * 10e-6), kelvin, delta=0.3)

    def test_a_pour_cools_a_part(self):
        pads, parts = [pad("Q1.1", "A", 30, 30, width=5, height=5)], [HotPart("FET", "Q1", 1, 2, 50)]
        [bare] = heat.rises(board(pads), STACK, parts, 0)
        [poured] = heat.rises(board(pads, [Copper("A", 0, box(0, 0, 60, 60))]), STACK, parts, 0)
        self.assertLess(16, poured)
        self.assertLess(3 * poured, bare)


class LimitTests(unittest.TestCase):
    def test_each_kind_of_limit_can_fail(self):
        pads = [pad("J1.1", "A", 5, 5), pad("J2.1", "A", 25, 5), pad("J2.2", "B", 25, 9), pad("J1.2", "B", 5, 9)]
        layout = board(pads, [track((5, 5), (25, 5), 2)], [Barrel("A", Point(15, 5), 0.3, True)])
        path = PowerPath("path", 1, [["J1.1", "J2.1"]], 10, 16)
        met = Limits([60, 60], STACK, [path], [], [KelvinPair("pair", ["J1.2"])], [HotPart("part", "J1", 0.01, 1, 50)])
        self.assertEqual([], measure(layout, met).failures)

        for change in (
            {"most_size_mm": [60, 59]},
            {"paths": [replace(path, assumed_milliohms=14)]},
            {"loops": [HotLoop("loop", ["J1.1", "J2.1", "J2.2", "J1.2"])]},
            {"pairs": [KelvinPair("pair", ["J1.1"])]},
            {"hot_parts": [HotPart("part", "J1", 1, 1, 50)]},
        ):
            with self.subTest(change):
                self.assertEqual(1, len(measure(layout, replace(met, **change)).failures))
