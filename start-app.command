#!/bin/sh
# Double-click to open the app, on macOS or Linux. It keeps its work in the folder "project" here, unless given another.
here=$(dirname "$0")
python3 "$here/scripts/start.py" serve "${1:-$here/project}" || {
    echo "deckbrace did not start. It needs Python 3.11 or newer, from python.org. Press Enter to close."
    read -r _
}
