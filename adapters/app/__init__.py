"""The local app: its HTTP protocol, its page, and the files that it saves."""
