"""Reads the model's lines in a solver's log."""

import re


def printed(log):
    """The printed sprayFlameletCoeffs."""
    return re.search(r"\nsprayFlameletCoeffs\n{.*?\n}", log, re.S)[0]


def inferred(log):
    return dict(re.findall(r"^ +(\w+) +(.*?);? // inferred$", printed(log), re.M))


def warnings(log):
    return re.findall(r"FOAM Warning : *sprayFlamelet: (.*)", log)
