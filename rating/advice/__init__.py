"""Answers built from several bills: a year, the cheapest rate, why a bill changed, what a budget buys."""
