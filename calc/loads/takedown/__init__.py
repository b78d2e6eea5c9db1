"""The loads of floors, carried down the framing."""
