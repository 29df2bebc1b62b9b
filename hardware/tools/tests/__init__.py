"""Tests of the tools that need no KiCad."""
