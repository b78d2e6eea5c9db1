"""Turns checked floors into members' results and notices."""
