#!/usr/bin/env python3
"""Writes an instance of either International Nurse Rostering Competition, or of Qu and Curtois's
multi-activity benchmark, as a roster.

A multi-activity INSTANCE is its text file, and a solution is XML.
For INRC-I, INSTANCE is its XML file, and so is a solution. For INRC-II it is FOLDER/NAME, such as
instances/n030w4_1_6-2-9-1, where FOLDER holds n030w4/; a solution is a folder of sol-weekN.txt.
"""

import argparse
import json
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

import inrc1
import inrc2
import multi_activity


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, metavar="INSTANCE")
    parser.add_argument("out", type=Path, metavar="OUT.roster")
    parser.add_argument("--solution", type=Path, help="fill in the cells from this published solution")
    options = parser.parse_args()
    convert = inrc1.convert if options.instance.is_file() or options.instance.suffix else inrc2.convert
    try:
        if multi_activity.is_instance(options.instance):
            convert = multi_activity.convert
        roster = {"format": "hence-roster", "version": 3} | convert(options.instance, options.solution)
        options.out.write_text(json.dumps(roster, indent=1) + "\n", "utf-8")
    except (OSError, ET.ParseError, ValueError) as error:
        print(
            f"{options.instance}: cannot convert it as INRC-I, INRC-II or multi-activity: {error}",
            file=sys.stderr,
        )
        return 2
    except KeyError as error:
        print(f"{options.instance}: {error} is missing or unknown", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
