"""Installs, upgrades and removes each installer for real."""
